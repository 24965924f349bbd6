package dev.csfsim.report.timeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Streams Chrome's trace-event JSON, an event a line. Tracks are named when they are first used. */
final class EventWriter {
    /** A heading in the viewer, which the format calls a process. */
    record Section(int id, String name) {}

    /** A row under a heading, which the format calls a thread. */
    record Track(Section section, int id, String name) {}

    private final Writer out;
    private final StringBuilder line = new StringBuilder();
    private final Set<Section> namedSections = new HashSet<>();
    private final Set<Track> namedTracks = new HashSet<>();
    private boolean inArguments;
    private long events;

    EventWriter(Writer out) {
        this.out = out;
        line.append("{\"displayTimeUnit\":\"ns\",\"traceEvents\":[");
        flushLine();
    }

    long events() {
        return events;
    }

    /** Starts an event, to which fields and then arguments may be added before {@link #end}. */
    EventWriter begin(char phase, Track track, String name, long nanos) {
        if (namedTracks.add(track)) {
            introduce(track);
        }
        return start(phase, track, name).time("ts", nanos);
    }

    EventWriter time(String key, long nanos) {
        long fraction = nanos % 1000;
        key(key).append(nanos / 1000);
        if (fraction != 0) {
            line.append(fraction < 10 ? ".00" : fraction < 100 ? ".0" : ".").append(fraction);
        }
        return this;
    }

    EventWriter field(String key, long value) {
        key(key).append(value);
        return this;
    }

    EventWriter field(String key, String value) {
        key(key);
        quote(value);
        return this;
    }

    /** Pairs asynchronous events within their section; a plain id would set them apart at the top of the page. */
    EventWriter localId(long id) {
        key("id2").append("{\"local\":\"").append(id).append("\"}");
        return this;
    }

    /** Puts the fields that follow into the event's arguments. */
    EventWriter arguments() {
        key("args").append('{');
        inArguments = true;
        return this;
    }

    void end() {
        line.append(inArguments ? "}}" : "}");
        inArguments = false;
        flushLine();
    }

    void finish(List<String> notes) {
        line.append("\n],\"otherData\":{");
        field("notes", String.join(" ", notes));
        line.append("}}\n");
        flushLine();
    }

    private void introduce(Track track) {
        if (namedSections.add(track.section())) {
            start('M', track, "process_name")
                    .arguments()
                    .field("name", track.section().name())
                    .end();
            start('M', track, "process_sort_index")
                    .arguments()
                    .field("sort_index", track.section().id())
                    .end();
        }
        start('M', track, "thread_name").arguments().field("name", track.name()).end();
    }

    private EventWriter start(char phase, Track track, String name) {
        line.append(events++ == 0 ? "\n" : ",\n")
                .append("{\"ph\":\"")
                .append(phase)
                .append('"');
        return field("pid", track.section().id()).field("tid", track.id()).field("name", name);
    }

    private StringBuilder key(String key) {
        if (line.charAt(line.length() - 1) != '{') {
            line.append(',');
        }
        return line.append('"').append(key).append("\":");
    }

    private void quote(String text) {
        line.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                line.append('\\').append(c);
            } else if (c < ' ' || Character.isSurrogate(c)) {
                line.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                line.append(c);
            }
        }
        line.append('"');
    }

    private void flushLine() {
        try {
            out.append(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        line.setLength(0);
    }
}
