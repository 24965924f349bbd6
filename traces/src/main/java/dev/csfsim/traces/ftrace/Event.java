package dev.csfsim.traces.ftrace;

import java.util.List;

/** The trace events that tell of GPU jobs. */
enum Event {
    DRM_SCHED_JOB_QUEUE(Family.DRM_SCHED, Step.SUBMIT),
    DRM_SCHED_JOB_RUN(Family.DRM_SCHED, Step.RUN),
    DRM_SCHED_JOB_DONE(Family.DRM_SCHED, Step.DONE),
    DRM_SCHED_JOB_ADD_DEP(Family.DRM_SCHED, Step.DEPEND),
    DRM_SCHED_JOB_UNSCHEDULABLE(Family.DRM_SCHED, Step.DEPEND),
    DRM_SCHED_JOB(Family.OLD_DRM_SCHED, Step.SUBMIT),
    DRM_RUN_JOB(Family.OLD_DRM_SCHED, Step.RUN),
    DRM_SCHED_PROCESS_JOB(Family.OLD_DRM_SCHED, Step.DONE),
    DRM_SCHED_JOB_WAIT_DEP(Family.OLD_DRM_SCHED, Step.DEPEND),
    AMDGPU_CS_IOCTL(Family.AMDGPU, Step.SUBMIT),
    AMDGPU_SCHED_RUN_JOB(Family.AMDGPU, Step.RUN),
    DMA_FENCE_SIGNALED(Family.AMDGPU, Step.DONE),
    FENCE_SIGNALED(Family.AMDGPU, Step.DONE),
    I915_REQUEST_ADD(Family.I915, Step.SUBMIT),
    I915_REQUEST_IN(Family.I915, Step.RUN),
    I915_REQUEST_OUT(Family.I915, Step.DONE),
    I915_GEM_REQUEST_ADD(Family.I915, Step.SUBMIT),
    I915_GEM_REQUEST_IN(Family.I915, Step.RUN),
    I915_GEM_REQUEST_OUT(Family.I915, Step.DONE);

    /** Events that go together. A job may show in several families, so only the first that ran a job is read. */
    enum Family {
        DRM_SCHED("gpu_scheduler"),
        OLD_DRM_SCHED("gpu_scheduler, before Linux 6.17"),
        AMDGPU("amdgpu"),
        I915("i915");

        private final String label;

        Family(String label) {
            this.label = label;
        }

        String label() {
            return label;
        }
    }

    enum Step {
        SUBMIT,
        RUN,
        DONE,
        DEPEND
    }

    static final List<Event> ALL = List.of(values());

    private final Family family;
    private final Step step;

    Event(Family family, Step step) {
        this.family = family;
        this.step = step;
    }

    Family family() {
        return family;
    }

    Step step() {
        return step;
    }
}
