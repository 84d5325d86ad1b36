package dev.morsel.samples.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares the code blocks of a project's pages with the marked regions of its sources. */
final class Pages {
    private static final Pattern REGION_MARK = Pattern.compile("\\s*(?://|<!--) docs:(start|end) (\\S+)(?: -->)?\\s*");
    private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})\\s*(\\w*).*");
    private static final Pattern EXAMPLE = Pattern.compile("\\s*<!-- example: (\\S+) -->\\s*");
    private static final Pattern CHECKED_BY = Pattern.compile("\\s*<!-- checked by: (\\w+) -->\\s*");
    private static final Set<String> CODE = Set.of("java", "kotlin", "kt");

    private final Path root;
    private final Map<String, String> regions = new HashMap<>();
    private final Set<String> tests = new HashSet<>();
    private final List<String> problems = new ArrayList<>();

    private Pages(Path root) {
        this.root = root;
    }

    /** Returns each disagreement, with its place. */
    static List<String> problems(Path root) throws IOException {
        Pages pages = new Pages(root);
        List<Path> files = new ArrayList<>();
        collect(root, files);
        for (Path file : files) {
            if (Stream.of(".java", ".kt", "pom.xml").anyMatch(file.toString()::endsWith)) {
                pages.readSource(file);
            }
        }
        for (Path file : files) {
            if (file.toString().endsWith(".md")) {
                pages.checkPage(file);
            }
        }
        return pages.problems;
    }

    private static void collect(Path folder, List<Path> files) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.sorted().toList()) {
                String name = entry.getFileName().toString();
                if (!Files.isDirectory(entry)) {
                    files.add(entry);
                } else if (!name.equals("target") && !name.equals(".git")) {
                    collect(entry, files);
                }
            }
        }
    }

    private void readSource(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        if (lines.stream().anyMatch(line -> line.matches("\\s*@(Test|ParameterizedTest|TestFactory|Property)\\b.*"))) {
            tests.add(file.getFileName().toString().replaceFirst("\\.\\w+$", ""));
        }
        Map<String, Integer> open = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher mark = REGION_MARK.matcher(lines.get(i));
            if (!mark.matches()) {
                continue;
            }
            String name = mark.group(2);
            if (mark.group(1).equals("start")) {
                open.put(name, i);
            } else if (!open.containsKey(name)) {
                report(file, i, "the region " + name + " ends but never starts");
            } else if (regions.put(name, normalize(lines.subList(open.remove(name), i))) != null) {
                report(file, i, "a second region is named " + name);
            }
        }
        open.forEach((name, line) -> report(file, line, "the region " + name + " never ends"));
    }

    private void checkPage(Path page) throws IOException {
        List<String> lines = Files.readAllLines(page);
        int next = 0;
        while (next < lines.size()) {
            int start = next++;
            String previous = start == 0 ? "" : lines.get(start - 1);
            Matcher fence = FENCE.matcher(lines.get(start));
            if (fence.matches()) {
                while (next < lines.size() && !lines.get(next).strip().equals(fence.group(1))) {
                    next++;
                }
                checkBlock(page, start, previous, fence.group(2), normalize(lines.subList(start + 1, next++)));
            } else if (EXAMPLE.matcher(previous).matches()) {
                report(page, start, "a fenced block must follow its marker at once");
            }
        }
    }

    private void checkBlock(Path page, int line, String marker, String language, String code) {
        Matcher example = EXAMPLE.matcher(marker);
        Matcher checkedBy = CHECKED_BY.matcher(marker);
        if (example.matches()) {
            String region = regions.get(example.group(1));
            if (region == null) {
                report(page, line, "no source has a region named " + example.group(1));
            } else if (!region.equals(code)) {
                report(page, line, "the block differs from the region " + example.group(1) + ", which is:\n" + region);
            }
        } else if (checkedBy.matches()) {
            if (!tests.contains(checkedBy.group(1))) {
                report(page, line, "no test is named " + checkedBy.group(1));
            }
        } else if (CODE.contains(language)) {
            report(page, line, "the block needs <!-- example: NAME --> or <!-- checked by: TestName --> above it");
        }
    }

    /** Drops region marks, common indentation and outer blank lines. */
    private static String normalize(List<String> lines) {
        return lines.stream()
                .filter(REGION_MARK.asMatchPredicate().negate())
                .collect(Collectors.joining("\n"))
                .stripTrailing()
                .stripIndent()
                .replaceFirst("^\n+", "");
    }

    private void report(Path file, int index, String problem) {
        problems.add(root.relativize(file) + ":" + (index + 1) + ": " + problem);
    }
}
