package dev.csfsim.speed.hold;

import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.EventList;

/** The model on SSJ. Its events are reused, and one handler serves every kind, both of which favour it. */
public final class SsjHold extends Hold {
    private final Simulator simulator;

    public SsjHold(int timers, EventList list) {
        simulator = new Simulator(list);
        simulator.init();
        for (int i = 0; i < timers; i++) {
            new Timer().arm();
        }
    }

    @Override
    void resume() {
        simulator.start();
    }

    private void count(int kind) {
        record((long) simulator.time(), kind);
        if (isDone()) {
            simulator.stop();
        }
    }

    private final class Timer extends Event {
        private final Event followUp = new FollowUp();
        private int kind;

        Timer() {
            super(simulator);
        }

        void arm() {
            schedule((double) delay());
            kind = kind();
        }

        @Override
        public void actions() {
            count(kind);
            arm();
            if (postsFollowUp()) {
                followUp.schedule(0);
            }
        }
    }

    private final class FollowUp extends Event {
        FollowUp() {
            super(simulator);
        }

        @Override
        public void actions() {
            count(FOLLOW_UP);
        }
    }
}
