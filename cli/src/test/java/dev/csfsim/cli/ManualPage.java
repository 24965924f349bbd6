package dev.csfsim.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a page of the manual has its reader do.
 *
 * @param files by name, each YAML block that starts with a comment such as {@code # study.yaml}
 * @param steps each csfsim command in a shell block, a console block or an indented one
 */
record ManualPage(Map<String, String> files, List<Step> steps) {
    private static final Pattern COMMAND = Pattern.compile("(?:\\$ +)?(?:\\w+=\\S+ +)*(?:\\./)?csfsim +(.*)");
    private static final Pattern NAMED_FILE = Pattern.compile("# (\\S+\\.yaml)");

    /** A command's arguments, and the lines that a console block shows under it. */
    record Step(String command, List<String> shown) {
        /** Whether stdout is what the page shows, where a line of three dots stands for any lines. */
        boolean shows(String out) {
            String pattern = String.join("\n", shown)
                    .stripTrailing()
                    .lines()
                    .map(line -> line.strip().equals("...") ? "(?s:.*\n)?" : Pattern.quote(line) + "\n")
                    .collect(Collectors.joining());
            return pattern.isEmpty() || out.matches(pattern);
        }
    }

    static ManualPage parse(String markdown) {
        var page = new ManualPage(new LinkedHashMap<>(), new ArrayList<>());
        String[] parts = markdown.replace("\\\n", " ").split("(?m)^ *```", -1);
        for (int i = 0; i < parts.length; i++) {
            List<String> lines = parts[i].lines().toList();
            if (i % 2 == 1) {
                page.addBlock(lines.get(0), lines.subList(1, lines.size()));
            } else {
                page.addCommands(
                        lines.stream().filter(line -> line.startsWith("    ")).toList());
            }
        }
        return page;
    }

    private void addBlock(String language, List<String> lines) {
        switch (language) {
            case "console" -> addTranscript(lines);
            case "yaml" -> addFile(lines);
            case "sh", "bash", "" -> addCommands(lines);
            default -> {}
        }
    }

    private void addFile(List<String> lines) {
        Matcher name = NAMED_FILE.matcher(lines.get(0));
        if (name.matches()) {
            files.put(name.group(1), String.join("\n", lines) + "\n");
        }
    }

    private void addCommands(List<String> lines) {
        lines.forEach(line -> addCommand(line, List.of()));
    }

    private void addTranscript(List<String> lines) {
        List<String> shown = new ArrayList<>();
        for (String line : lines) {
            if (line.startsWith("$ ")) {
                shown = new ArrayList<>();
                addCommand(line, shown);
            } else {
                shown.add(line);
            }
        }
    }

    private void addCommand(String line, List<String> shown) {
        Matcher command = COMMAND.matcher(line.strip());
        if (command.matches()) {
            steps.add(new Step(command.group(1), shown));
        }
    }
}
