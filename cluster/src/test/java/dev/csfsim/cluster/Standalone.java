package dev.csfsim.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Spark standalone master and its one-core workers, on loopback and on ports that the system picks. */
final class Standalone {
    private static final Pattern URL = Pattern.compile("Starting Spark master at (spark://\\S+)\\s");

    private final Jvms jvms;
    private final Path folder;
    private final List<Process> workers = new ArrayList<>();
    private final String url;

    Standalone(Jvms jvms, Path folder) throws Exception {
        this.jvms = jvms;
        this.folder = folder;
        Path home = folder.resolve("master");
        Process master = jvms.start(home, daemon("master.Master"));
        Jvms.await(() -> Jvms.log(home).contains("New state: ALIVE"), master, home);
        Matcher address = URL.matcher(Jvms.log(home));
        if (!address.find()) {
            throw new AssertionError("the master gave no URL:\n" + Jvms.log(home));
        }
        url = address.group(1);
    }

    String url() {
        return url;
    }

    /** Starts workers until two are alive, and returns those. */
    List<Process> twoWorkers() throws Exception {
        while (alive().size() < 2) {
            Path home = folder.resolve("worker" + workers.size());
            Process worker = jvms.start(
                    home,
                    daemon("worker.Worker", "--cores", "1", "--memory", "1g", "--work-dir", home.toString(), url));
            workers.add(worker);
            Jvms.await(() -> Jvms.log(home).contains("Successfully registered with master"), worker, home);
        }
        return alive();
    }

    private List<Process> alive() {
        return workers.stream().filter(Process::isAlive).toList();
    }

    /** Spark has no switch for a daemon's status page, so it stays on loopback and can stop nothing. */
    private static List<String> daemon(String name, String... more) {
        List<String> arguments = new ArrayList<>(List.of(
                "-Xmx512m",
                "-Dspark.ui.enabled=false",
                "-Dspark.ui.killEnabled=false",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                Jvms.SPARK_HOME + "/jars/*",
                "org.apache.spark.deploy." + name));
        arguments.addAll(List.of("--host", Jvms.LOOPBACK, "--port", "0", "--webui-port", "0"));
        arguments.addAll(List.of(more));
        return arguments;
    }
}
