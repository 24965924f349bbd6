package dev.csfsim.scheduler;

/** Tells runtime PM and devfreq whether the GPU has work. The driver learns that it has none at a tick, or in place of one. */
final class Activity {
    private final SchedulerHost host;
    private boolean holdsPower;

    Activity(SchedulerHost host) {
        this.host = host;
    }

    void pushedToResident(boolean queueIsBlocked) {
        if (!queueIsBlocked) {
            hold(true);
        }
        host.recordBusy();
    }

    /** A tick holds the power until it is over. One that is abandoned holds it through the reset. */
    void tickBegan() {
        hold(true);
    }

    void ticked(boolean anyResidentBusy) {
        if (anyResidentBusy) {
            host.recordBusy();
        } else {
            host.recordIdle();
        }
        hold(anyResidentBusy);
    }

    private void hold(boolean wanted) {
        if (holdsPower != wanted) {
            holdsPower = wanted;
            host.keepAwake(wanted);
        }
    }
}
