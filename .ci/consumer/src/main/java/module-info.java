module example {
    requires dev.csfsim.bench;
}
