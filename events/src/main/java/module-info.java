import org.jspecify.annotations.NullMarked;

/** Virtual time, the event ring, timers and fences. Knows nothing of GPUs. */
@NullMarked
module dev.csfsim.events {
    requires com.lmax.disruptor;
    requires org.slf4j;
    requires transitive org.jspecify;
    requires transitive org.reactivestreams;
    requires transitive reactor.core;

    exports dev.csfsim.events;
}
