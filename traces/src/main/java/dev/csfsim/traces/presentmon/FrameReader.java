package dev.csfsim.traces.presentmon;

import dev.csfsim.base.BadValueException;
import dev.csfsim.traces.TraceBuilder;
import dev.csfsim.traces.input.CellCache;
import dev.csfsim.traces.input.Decimals;
import dev.csfsim.traces.input.Header;
import dev.csfsim.traces.input.Table;
import java.util.Locale;
import java.util.Set;

/** Reads a frame from a row of any of PresentMon's layouts. */
final class FrameReader {
    private static final Set<String> NO_VALUE = Set.of("", "na", "nan", "null");
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "grandtotal", "sum", "average", "mean");

    private final Table table;
    private final Clock clock;
    private final Frames frames;
    private final CellCache<Integer> chains;
    private final int stamp;
    private final int gpuBusy;
    private final int cpuBusy;
    private final int cpuWait;
    private final int gpuLatency;
    private final int untilRenderStart;
    private final int interval;
    private long untimedRows;
    private long summaryRows;

    FrameReader(Header header, Table table, Clock clock, Frames frames) {
        this.table = table;
        this.clock = clock;
        this.frames = frames;
        stamp = header.column(clock.key());
        gpuBusy = busyColumn(header);
        cpuBusy = header.column("mscpubusy", "cpubusy");
        cpuWait = header.column("mscpuwait", "cpuwait");
        gpuLatency = header.column("msgpulatency", "gpulatency");
        untilRenderStart = header.column("msuntilrenderstart");
        interval = clock.isCpuStart()
                ? header.column("frametime", "msbetweenappstart")
                : header.column("msbetweenpresents");
        table.learnNumbers(stamp, gpuBusy, cpuBusy, cpuWait, gpuLatency, untilRenderStart, interval);

        int application = header.column("application");
        int process = header.column("processid", "application");
        int address = header.column("swapchainaddress");
        chains = new CellCache<>(
                table,
                () -> frames.numberOf(new Frames.SwapChain(
                        table.text(process), name(table, application, process), address(table.text(address)))),
                application,
                process,
                address);
    }

    /** GPUTime is not among these: it includes the time that the frame waited. */
    static int busyColumn(Header header) {
        return header.column("msgpubusy", "gpubusy", "msgpuactive", "gpuactive");
    }

    long untimedRows() {
        return untimedRows;
    }

    long summaryRows() {
        return summaryRows;
    }

    void readRow() {
        if (SUMMARIES.contains(Header.key(table.text(0)))) {
            summaryRows++;
            return;
        }
        long ticks = clock.ticks(table, stamp);
        if (ticks == Decimals.NONE) {
            if (!table.isComment() && !table.repeatsHeader(stamp)) {
                checkNoValue(stamp);
                untimedRows++;
            }
            return;
        }
        table.checkWidth();
        long busy = nanos(gpuBusy);
        if (busy < 0) {
            throw new BadValueException("this GPU time is negative", "correct it, or remove the row");
        }
        frames.add(chains.get(), ticks, intervalNanos(), leadNanos(), busy);
    }

    private long intervalNanos() {
        boolean summed = interval == Header.ABSENT && clock.isCpuStart() && cpuWait != Header.ABSENT;
        return summed ? nanos(cpuBusy) + nanos(cpuWait) : nanos(interval);
    }

    /** The GPU often starts on a frame before Present() is called, and then the work was submitted by that time. */
    private long leadNanos() {
        long present = clock.isCpuStart() ? nanos(cpuBusy) : 0;
        long gpuStart = table.number(gpuLatency, 6) == Decimals.NONE || cpuBusy == Header.ABSENT
                ? nanos(untilRenderStart)
                : nanos(gpuLatency) - nanos(cpuBusy);
        return present + Math.min(0, gpuStart);
    }

    /** A cell of milliseconds; 0 where PresentMon had no value. */
    private long nanos(int column) {
        long nanos = table.number(column, 6);
        if (nanos == Decimals.NONE) {
            checkNoValue(column);
            return 0;
        }
        if (Math.abs(nanos) > TraceBuilder.DAY_NANOS) {
            throw new BadValueException("this time is more than the limit of 1 day", "correct it, or remove the row");
        }
        return nanos;
    }

    private void checkNoValue(int column) {
        if (!NO_VALUE.contains(Header.key(table.text(column)))) {
            throw new BadValueException(
                    "`" + table.text(column) + "` is not a number", "write a number, or NA for none");
        }
    }

    private static String name(Table table, int application, int process) {
        return process == Header.ABSENT ? "game" : table.text(application);
    }

    /** Only some layouts pad addresses with zeros. */
    private static String address(String text) {
        return text.toLowerCase(Locale.ROOT).replaceFirst("^(0x)?0*", "");
    }
}
