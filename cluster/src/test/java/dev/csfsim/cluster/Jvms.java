package dev.csfsim.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Starts JVMs for a test, and ends them and their children when it is closed or this JVM exits. */
final class Jvms implements AutoCloseable {
    static final String LOOPBACK = "127.0.0.1";
    static final Path SPARK_HOME = Path.of("target/spark").toAbsolutePath();
    static final Duration PATIENCE = Duration.ofMinutes(5);

    /** The JVMs live for seconds and share a small machine. */
    static final List<String> LIGHT = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private final List<Process> started = new CopyOnWriteArrayList<>();
    private final Path scratch;

    Jvms(Path scratch) {
        this.scratch = scratch;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** Starts {@code java} in a folder, which gets its {@code stdout} and {@code stderr}. */
    Process start(Path folder, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(LIGHT);
        command.add("-Djava.io.tmpdir=" + scratch);
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(Files.createDirectories(folder).toFile())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("SPARK_HOME", SPARK_HOME.toString());
        builder.environment().put("SPARK_SCALA_VERSION", "2.13");
        builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
        builder.environment().put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
        Process process = builder.start();
        started.add(process);
        return process;
    }

    /** Ends a process and its children without warning, as a power cut would. */
    static void kill(Process process) {
        List<ProcessHandle> family = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        family.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    /** Waits for a condition, and fails with the process's log if the process ends or time runs out first. */
    static void await(Callable<Boolean> condition, Process process, Path folder) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            if (!process.isAlive() || System.nanoTime() > deadline) {
                throw new AssertionError("gave up waiting on " + folder + ":\n" + log(folder));
            }
            Thread.sleep(100);
        }
    }

    static String log(Path folder) throws IOException {
        return Files.readString(folder.resolve("stderr"));
    }

    @Override
    public void close() {
        started.forEach(Jvms::kill);
    }
}
