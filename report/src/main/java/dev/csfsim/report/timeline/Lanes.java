package dev.csfsim.report.timeline;

import dev.csfsim.report.timeline.EventWriter.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** As many tracks as slices need to be disjoint, since the viewer drops one that partly overlaps another. */
final class Lanes {
    private final IntFunction<Track> newTrack;
    private final List<Track> tracks = new ArrayList<>();
    private final List<Long> busyUntil = new ArrayList<>();

    /** The function makes the track of a lane, counted from 0. */
    Lanes(IntFunction<Track> newTrack) {
        this.newTrack = newTrack;
    }

    /** Returns the first track on which every slice has ended by the time that this one begins. */
    Track place(long fromNanos, long toNanos) {
        for (int lane = 0; lane < tracks.size(); lane++) {
            if (busyUntil.get(lane) <= fromNanos) {
                busyUntil.set(lane, toNanos);
                return tracks.get(lane);
            }
        }
        Track track = newTrack.apply(tracks.size());
        tracks.add(track);
        busyUntil.add(toNanos);
        return track;
    }
}
