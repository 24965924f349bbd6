package dev.csfsim.speed.hold;

import ch.qos.logback.classic.Level;
import org.cloudsimplus.core.CloudSimEntity;
import org.cloudsimplus.core.CloudSimPlus;
import org.cloudsimplus.core.events.SimEvent;
import org.cloudsimplus.util.Log;

/**
 * The model on CloudSim Plus: one entity that sends to itself, with logging off. A run is a new simulation, which ends
 * when the timers stop re-arming; the events that drain then count towards the next run.
 */
public final class CloudSimHold extends Hold {
    /** Above the tags that CloudSim gives a meaning. */
    private static final int FIRST_TAG = 1000;

    private final int timers;

    public CloudSimHold(int timers) {
        this.timers = timers;
        Log.setLevel(Level.OFF);
    }

    @Override
    void resume() {
        CloudSimPlus simulation = new CloudSimPlus();
        // An entity adds itself to its simulation.
        new Timers(simulation);
        simulation.start();
    }

    private final class Timers extends CloudSimEntity {
        Timers(CloudSimPlus simulation) {
            super(simulation);
        }

        @Override
        protected void startInternal() {
            for (int i = 0; i < timers; i++) {
                arm();
            }
        }

        @Override
        public void processEvent(SimEvent event) {
            int kind = event.getTag() - FIRST_TAG;
            record((long) getSimulation().clock(), kind);
            if (kind != FOLLOW_UP && !isDone()) {
                arm();
                if (postsFollowUp()) {
                    schedule(0, FIRST_TAG + FOLLOW_UP);
                }
            }
        }

        private void arm() {
            schedule((double) delay(), FIRST_TAG + kind());
        }
    }
}
