package dev.csfsim.cluster;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.Cluster;
import dev.csfsim.bench.result.RunFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Simulates a sweep's runs as the tasks of one Spark job. A run depends on its number alone, so Spark may repeat a
 * lost task anywhere. Spark starts only when there is something to simulate, and stops afterwards.
 */
final class SparkCluster implements Cluster {
    /** Up to here each run is a task, and is saved as soon as it ends. Larger sweeps share the cost of a task. */
    private static final int MOST_TASKS = 2_000;

    private final SparkConf conf;

    SparkCluster(SparkConf conf) {
        this.conf = conf.setIfMissing("spark.app.name", "csfsim sweep")
                .setIfMissing("spark.ui.enabled", "false")
                // Spark would count every result against this limit, though the driver keeps no histogram.
                .setIfMissing("spark.driver.maxResultSize", "0");
    }

    @Override
    public void simulate(Path parcel, List<Integer> numbers, ObjIntConsumer<RunFiles> finished) {
        if (!conf.contains("spark.master")) {
            throw BadInputException.of(
                    "no Spark master is named", "put `--master URL` before `sweep`, or start it with spark-submit");
        }
        JavaSparkContext spark = connect();
        try {
            spark.addFile(parcel.toUri().toString());
            // Unlike collect, runJob hands over each task's result when the task ends.
            spark.sc()
                    .runJob(
                            spark.parallelize(numbers, Math.min(numbers.size(), MOST_TASKS))
                                    .rdd(),
                            new Simulate(parcel.getFileName().toString()),
                            (Object task, Simulate.Done[] runs) -> {
                                for (Simulate.Done run : runs) {
                                    finished.accept(run.files(), run.number());
                                }
                                return BoxedUnit.UNIT;
                            },
                            ClassTag.apply(Simulate.Done[].class));
        } catch (Exception failure) {
            // A context that gives up on its master stops itself, and only a later call fails.
            throw spark.sc().isStopped() ? masterLost() : explain(failure);
        } finally {
            spark.close();
        }
    }

    private JavaSparkContext connect() {
        // spark-submit sends this jar to the executors itself.
        if (!conf.contains("spark.jars")) {
            conf.setJars(JavaSparkContext.jarOfClass(SparkCluster.class));
        }
        try {
            return new JavaSparkContext(conf);
        } catch (Exception failure) {
            throw BadInputException.of(
                    "cannot start on the Spark master " + conf.get("spark.master") + ": " + firstLine(failure),
                    "check the URL, and that the master is running");
        }
    }

    private BadInputException masterLost() {
        return BadInputException.of(
                "the Spark master " + conf.get("spark.master") + " does not answer, or has ended the sweep",
                "check the URL and the master's log; with --out, the same command carries on from here");
    }

    /** Scala throws checked exceptions undeclared, and wraps those of the driver's own callback. */
    private static BadInputException explain(Exception failure) {
        if (failure instanceof SparkException && failure.getCause() instanceof BadInputException ours) {
            return ours;
        }
        return BadInputException.of(
                "Spark gave up the sweep: " + firstLine(failure),
                "the executors' logs say more; with --out, the same command carries on from here");
    }

    private static String firstLine(Exception failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }
}
