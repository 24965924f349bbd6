package dev.csfsim.workloads.load;

import java.util.List;

/**
 * All that another machine needs to open a {@link ScenarioFile} again, apart from the bytes of its traces.
 *
 * @param origin the path that messages give for it
 * @param bareTrace the path of the trace that stands for the whole scenario, or an empty text
 * @param traces every trace that the scenario and its assignments have named so far
 */
public record PortableScenario(String name, String origin, String text, String bareTrace, List<Link> traces) {
    /** The path that a trace's name, as written, led to on the machine that first opened the scenario. */
    public record Link(String written, boolean fromCommandLine, String path) {}
}
