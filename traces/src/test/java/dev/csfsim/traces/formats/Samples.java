package dev.csfsim.traces.formats;

import java.util.List;

/** A small made-up file of each format, with numbers that a reader can follow. */
final class Samples {
    static final String JOBS = """
            id,submit_us,client,group,priority,queue,duration_us,after,fault
            1,0,café,ui,high,0,1500.5,,
            2,10.125,game,main,low,1,8000,1,
            3,10.125,game,main,low,0,250.25,1 2,
            4,2000.001,café,ui,high,0,100,,page_fault
            """;

    static final String FRAMES = """
            Application,ProcessID,SwapChainAddress,TimeInSeconds,msBetweenPresents,msUntilRenderStart,msGPUActive,Dropped
            café.exe,7,0x10,1.0001,16.5,-2.5,8.25,0
            dwm.exe,9,0x0,1.0051,16.5,0.5,0.5,0
            café.exe,7,0x10,1.0166,16.5,1.5,9.5,1
            """;

    static final String FTRACE = """
            cpus=2
            café-10 [000] 5.000000: drm_sched_job_queue: dev=gpu, fence=11:1, ring=gfx, job count:0, hw job count:0, client_id:1
            sched-2 [001] 5.000010: drm_sched_job_run: dev=gpu, fence=11:1, ring=gfx, job count:0, hw job count:1, client_id:1
            ui-20 [000] 5.000100: drm_sched_job_queue: dev=gpu, fence=21:1, ring=gfx, job count:0, hw job count:1, client_id:2
            ui-20 [000] 5.000101: drm_sched_job_add_dep: fence=21:1 depends on fence=10:1
            sched-2 [001] 5.000110: drm_sched_job_run: dev=gpu, fence=21:1, ring=gfx, job count:0, hw job count:2, client_id:2
            <idle>-0 [001] 5.000510: drm_sched_job_done: fence=11:1 signaled
            <idle>-0 [001] 5.000710: drm_sched_job_done: fence=21:1 signaled
            """;

    static final String PROFILE = """
            {"schemaVersion": 1, "displayTimeUnit": "ms", "traceEvents": [
            {"ph": "M", "name": "process_name", "pid": 40, "args": {"name": "café"}},
            {"ph": "X", "cat": "cuda_runtime", "pid": 40, "ts": 1700000000000000.001, "dur": 5, "args": {"correlation": 1}},
            {"ph": "X", "cat": "cuda_runtime", "pid": 40, "ts": 1700000000000010.002, "dur": 5, "args": {"correlation": 3}},
            {"ph": "X", "cat": "cuda_driver", "pid": 40, "ts": 1700000000000020, "dur": 5, "args": {"correlation": 5}},
            {"ph": "X", "cat": "kernel", "pid": 0, "ts": 1700000000000008, "dur": 100.5, "args": {"device": 0, "stream": 7, "correlation": 1}},
            {"ph": "X", "cat": "gpu_memcpy", "pid": 0, "ts": 1700000000000110, "dur": 30, "args": {"device": 0, "stream": 7, "correlation": 3}},
            {"ph": "X", "cat": "gpu_user_annotation", "pid": 0, "ts": 1700000000000008, "dur": 900, "args": {"stream": 7}},
            {"ph": "X", "cat": "cuda_sync", "name": "Stream Wait Event", "pid": 0, "ts": 1700000000000015, "dur": 1,
             "args": {"device": 0, "stream": 9, "wait_on_stream": 7, "wait_on_cuda_event_record_corr_id": 2, "correlation": 4}},
            {"ph": "X", "cat": "kernel", "pid": 0, "ts": 1700000000000109, "dur": 50, "args": {"device": 0, "stream": 9, "correlation": 5}}
            ]}
            """;

    static final String PROGRAM = """
            # A café's game, and its compositor
            w.1.2n4k
            1.RCS.1000.w1-0.0
            P.2.1
            2.BCS.200.r1-0.0
            2.RCS.300.-1.1
            d.50
            1.RCS.400.w1-0-1.0
            p.16667
            """;

    static final List<String> ALL = List.of(JOBS, FRAMES, FTRACE, PROFILE, PROGRAM);

    private Samples() {}
}
