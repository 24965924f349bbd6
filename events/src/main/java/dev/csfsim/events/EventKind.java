package dev.csfsim.events;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;

/**
 * Every event of one kind, as a {@link Flux} with a single subscriber and unbounded demand. Subscribe with
 * {@link #onEach} or {@link EventLoop#subscribe}, which keep a handler's exception; Reactor would only log it.
 *
 * @param <T> what an event carries
 */
public final class EventKind<T> extends Flux<T> {
    private final EventLoop loop;
    private final String kindName;
    private @Nullable CoreSubscriber<? super T> subscriber;

    EventKind(EventLoop loop, String kindName) {
        this.loop = loop;
        this.kindName = kindName;
    }

    /** Allocates an event of this kind. */
    public Work<T> work(T payload, Phase phase) {
        return new Work<>(loop, this, payload, phase);
    }

    /** Subscribes the handler, and returns this kind. */
    public EventKind<T> onEach(Consumer<? super T> handler) {
        loop.subscribe(this, handler);
        return this;
    }

    @Override
    public void subscribe(CoreSubscriber<? super T> actual) {
        if (subscriber != null) {
            loop.fail(new IllegalStateException("`" + kindName + "` events have a handler already"));
            return;
        }
        subscriber = actual;
        actual.onSubscribe(new Demand());
    }

    void emit(T payload) {
        CoreSubscriber<? super T> handler = subscriber;
        if (handler == null) {
            throw new IllegalStateException("`" + kindName + "` events have no handler");
        }
        handler.onNext(payload);
    }

    String kindName() {
        return kindName;
    }

    /** Virtual time cannot wait for a subscriber, so anything short of taking every event stops the run. */
    private final class Demand implements Subscription {
        @Override
        public void request(long count) {
            if (count != Long.MAX_VALUE) {
                loop.fail(new IllegalStateException("the handler of `" + kindName + "` must take every event"));
            }
        }

        @Override
        public void cancel() {
            loop.fail(new IllegalStateException("the handler of `" + kindName + "` has stopped"));
        }
    }
}
