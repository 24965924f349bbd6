package dev.csfsim.workloads.run;

import dev.csfsim.device.uapi.QueueSubmit;
import dev.csfsim.events.Fence;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the processes of one client share, and what other clients can wait for. */
final class ClientState {
    private final int index;
    private final List<Runnable> followers = new ArrayList<>();
    private long requests;
    private @Nullable Fence newestFence;
    private String newestJobId = "";
    private long newestJobSerial;

    ClientState(int index) {
        this.index = index;
    }

    int index() {
        return index;
    }

    long nextRequestNumber() {
        return ++requests;
    }

    /** Runs an action whenever one of this client's requests ends. */
    void follow(Runnable follower) {
        followers.add(follower);
    }

    void requestEnded() {
        for (int i = 0; i < followers.size(); i++) {
            followers.get(i).run();
        }
    }

    /** Notes the last fence of a request, and its last job; the id is empty if no rows are kept. */
    void requestSubmitted(Fence last, String jobId, long jobSerial) {
        if (newestFence != null) {
            newestFence.release();
        }
        newestFence = last.retain();
        newestJobId = jobId;
        newestJobSerial = jobSerial;
    }

    /** Makes a job wait for this client's newest request, if there is one. */
    void awaitNewest(QueueSubmit submit, @Nullable JobRecord row) {
        if (newestFence == null) {
            return;
        }
        submit.waitFor(newestFence);
        if (row != null && !newestJobId.isEmpty()) {
            row.after.add(newestJobId);
            if (!newestFence.isSignalled()) {
                row.awaited.add(newestJobSerial);
            }
        }
    }
}
