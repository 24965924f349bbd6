package dev.csfsim.workloads.load;

/**
 * A scenario that ships with csfsim.
 *
 * @param name its file's name without {@code .yaml}
 * @param question what it answers: the comment on its first line
 */
public record Example(String name, String question) {}
