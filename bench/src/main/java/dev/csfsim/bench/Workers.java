package dev.csfsim.bench;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Runs numbered tasks on several threads, and gives their results in the order of the numbers. */
final class Workers {
    /** How far a thread may run ahead of a slow task. It bounds the results that wait in memory. */
    private static final int LOOKAHEAD = 4;

    private Workers() {}

    /** The first task to fail, by number, ends the flux. Cancelling interrupts the running ones. */
    static <T> Flux<T> inOrder(int tasks, int threads, IntFunction<T> task) {
        return Flux.using(
                () -> Executors.newFixedThreadPool(threads, Workers::thread),
                pool -> Flux.range(0, tasks)
                        .flatMapSequential(
                                number -> Mono.fromSupplier(() -> attempt(task, number))
                                        .subscribeOn(Schedulers.fromExecutor(pool)),
                                threads * LOOKAHEAD,
                                1)
                        .concatMap(outcome -> outcome, 0),
                ExecutorService::shutdownNow,
                false);
    }

    /** Waits for a flux, and throws what it failed with, unwrapped. */
    static <T> void forEach(Flux<T> results, Consumer<T> action) {
        try (Stream<T> stream = results.toStream(1)) {
            stream.forEachOrdered(action);
        } catch (RuntimeException e) {
            if (Exceptions.unwrap(e) instanceof Error error) {
                throw error;
            }
            throw e;
        }
    }

    static Thread thread(Runnable work) {
        Thread thread = new Thread(work, "csfsim-run");
        thread.setDaemon(true);
        return thread;
    }

    /** Holds a failure back until its turn, so that the one reported does not depend on timing. */
    private static <T> Mono<T> attempt(IntFunction<T> task, int number) {
        try {
            return Mono.just(task.apply(number));
        } catch (RuntimeException | Error e) {
            return Mono.<T>error(e).hide();
        }
    }
}
