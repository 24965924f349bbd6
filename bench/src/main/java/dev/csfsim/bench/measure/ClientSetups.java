package dev.csfsim.bench.measure;

import dev.csfsim.base.Amount;
import dev.csfsim.base.Units;
import dev.csfsim.bench.result.ClientSetup;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import dev.csfsim.workloads.run.RunClient;
import dev.csfsim.workloads.scenario.Arrival;
import dev.csfsim.workloads.scenario.ClientFault;
import dev.csfsim.workloads.scenario.ClientSpec;
import dev.csfsim.workloads.scenario.HeapSpec;
import dev.csfsim.workloads.scenario.Scenario;
import dev.csfsim.workloads.scenario.Step;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** Puts each client's part of a scenario into words. */
final class ClientSetups {
    private static final int MOST_STEPS = 12;

    private ClientSetups() {}

    static List<ClientSetup> of(Scenario scenario, List<RunClient> clients) {
        Map<String, ClientSpec> specs =
                scenario.clients().stream().collect(Collectors.toMap(ClientSpec::name, spec -> spec, (a, b) -> a));
        List<ClientSetup> setups = new ArrayList<>();
        for (RunClient client : clients) {
            ClientSpec spec = specs.get(client.name());
            List<String> details = new ArrayList<>();
            if (client.weight() != 1) {
                details.add("weight " + client.weight());
            }
            if (spec != null) {
                details.addAll(details(spec));
            }
            setups.add(new ClientSetup(
                    client.name(),
                    Wording.ofConstant(client.priority()),
                    spec == null ? "replayed from a trace" : arrival(spec.arrival()),
                    spec == null ? List.of() : work(spec.work()),
                    List.copyOf(details)));
        }
        return List.copyOf(setups);
    }

    private static String arrival(Arrival arrival) {
        if (arrival instanceof Arrival.Every every) {
            return (every.burst() > 1 ? every.burst() + " at once, " : "")
                    + period(every)
                    + phase(every)
                    + (every.jitter().mean() > 0 ? ", late by " + time(every.jitter()) : "");
        } else if (arrival instanceof Arrival.Vsync vsync) {
            return "vsync " + period(vsync) + phase(vsync) + ", with " + vsync.buffers() + " buffers";
        } else if (arrival instanceof Arrival.Poisson poisson) {
            return rounded(poisson.perSecond()) + "/s at random";
        } else if (arrival instanceof Arrival.InFlight loop) {
            return loop.requests() + " in flight" + (loop.pause().mean() > 0 ? ", pausing " + time(loop.pause()) : "");
        }
        return "after each request of " + Wording.list(((Arrival.After) arrival).clients(), 3);
    }

    /** A period of whole microseconds was most likely written as a time, and any other as a rate. */
    private static String period(Arrival.Periodic arrival) {
        double nanos = arrival.periodNanos();
        return nanos % Units.MICROSECOND == 0
                ? "every " + Units.formatTime((long) nanos)
                : "at " + rounded(Units.SECOND / nanos) + "Hz";
    }

    private static String phase(Arrival.Periodic arrival) {
        return switch (arrival.phase().kind()) {
            case UNCHOSEN -> "";
            case FIXED -> ", phase " + Units.formatTime(arrival.phase().nanos());
            case RANDOM, SPREAD -> ", " + Wording.ofConstant(arrival.phase().kind()) + " phase";
        };
    }

    private static List<String> work(List<Step> steps) {
        List<String> words = new ArrayList<>();
        int next = 0;
        while (next < steps.size() && words.size() < MOST_STEPS) {
            int first = next;
            while (next < steps.size() && steps.get(next).equals(steps.get(first))) {
                next++;
            }
            words.add((next - first > 1 ? (next - first) + " x " : "") + step(steps.get(first)));
        }
        if (next < steps.size()) {
            words.add(Figures.count(steps.size() - next, "more step"));
        }
        return List.copyOf(words);
    }

    private static String step(Step step) {
        if (step instanceof Step.Job job) {
            Amount heap = job.heap();
            return (job.repeat() > 1 ? job.repeat() + " x " : "") + job.engine().key() + " " + time(job.work())
                    + (heap == null ? "" : " with " + amount(heap, Units::formatSize) + " of heap")
                    + (job.taskNanos().isEmpty()
                            ? ""
                            : " in tasks of " + Units.formatTime(job.taskNanos().getAsLong()))
                    + (job.after().isEmpty() ? "" : " after " + Wording.list(job.after(), 3));
        }
        if (step instanceof Step.Cpu cpu) {
            return "cpu " + time(cpu.time());
        }
        return "bind " + amount(((Step.Bind) step).bytes(), Units::formatSize);
    }

    private static List<String> details(ClientSpec spec) {
        List<String> details = new ArrayList<>();
        if (spec.groups() > 1) {
            details.add(spec.groups() + " groups in each process");
        }
        if (spec.startNanos() > 0) {
            details.add("starts at " + Units.formatTime(spec.startNanos()));
        }
        if (spec.stopNanos() != Units.NEVER) {
            details.add("stops at " + Units.formatTime(spec.stopNanos()));
        }
        if (spec.exitNanos() != Units.NEVER) {
            details.add("exits at " + Units.formatTime(spec.exitNanos()));
        }
        if (spec.maxRequests() != Long.MAX_VALUE) {
            details.add("at most " + Figures.count(spec.maxRequests(), "request"));
        }
        if (spec.coreMask() != 0) {
            details.add("on " + Figures.count(Long.bitCount(spec.coreMask()), "core"));
        }
        HeapSpec heap = spec.heap();
        if (heap != null && !heap.equals(HeapSpec.MESA)) {
            details.add("a heap of " + heap.initialChunks() + " to " + Figures.count(heap.maxChunks(), "chunk") + " of "
                    + Units.formatSize(heap.chunkBytes()));
        }
        spec.faults().forEach(fault -> details.add(fault(fault)));
        return details;
    }

    private static String fault(ClientFault fault) {
        String kind = switch (fault.kind()) {
            case FATAL, RECOVERABLE -> Wording.ofConstant(fault.kind()) + " fault";
            default -> Wording.ofConstant(fault.kind());
        };
        return "a " + kind + " in "
                + (fault.request() > 0
                        ? "request " + fault.request()
                        : rounded(100 * fault.probability()) + "% of requests");
    }

    private static String time(Amount amount) {
        return amount(amount, Units::formatTime);
    }

    private static String amount(Amount amount, LongFunction<String> unit) {
        String mean = unit.apply(Math.round(amount.mean()));
        if (amount instanceof Amount.Uniform range) {
            return unit.apply(range.low()) + " to " + unit.apply(range.high());
        } else if (amount instanceof Amount.Exponential) {
            return mean + " (exponential)";
        } else if (amount instanceof Amount.Lognormal lognormal) {
            return mean + " (lognormal, sigma " + Units.formatNumber(lognormal.sigma()) + ")";
        } else if (amount instanceof Amount.Percentiles) {
            return unit.apply(Wording.threeDigits(amount.mean())) + " (the mean of given percentiles)";
        }
        return mean;
    }

    private static String rounded(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
