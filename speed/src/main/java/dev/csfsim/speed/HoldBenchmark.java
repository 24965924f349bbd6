package dev.csfsim.speed;

import dev.csfsim.speed.hold.BareHold;
import dev.csfsim.speed.hold.CloudSimHold;
import dev.csfsim.speed.hold.EngineHold;
import dev.csfsim.speed.hold.Hold;
import dev.csfsim.speed.hold.SsjHold;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import umontreal.ssj.simevents.eventlist.BinaryTree;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.Henriksen;
import umontreal.ssj.simevents.eventlist.SplayTree;

/** Events a second in the hold model, on csfsim's engine and on each Java peer. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class HoldBenchmark {
    private static final int EVENTS = 50_000;

    @Param({"engine", "bare", "ssj-binary", "ssj-splay", "ssj-linked", "ssj-henriksen", "cloudsim"})
    public String loop;

    @Param({"16", "1024"})
    public int timers;

    private Hold hold;

    public HoldBenchmark() {}

    @Setup
    public void armTimers() {
        hold = switch (loop) {
            case "engine" -> new EngineHold(timers);
            case "bare" -> new BareHold(timers);
            case "ssj-binary" -> new SsjHold(timers, new BinaryTree());
            case "ssj-splay" -> new SsjHold(timers, new SplayTree());
            case "ssj-linked" -> new SsjHold(timers, new DoublyLinked());
            case "ssj-henriksen" -> new SsjHold(timers, new Henriksen());
            case "cloudsim" -> new CloudSimHold(timers);
            default -> throw new IllegalArgumentException("no event loop is called " + loop);
        };
    }

    @Benchmark
    @OperationsPerInvocation(EVENTS)
    public long events() {
        return hold.run(EVENTS);
    }
}
