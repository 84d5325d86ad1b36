package dev.morsel.processor.grammar;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.testing.compile.Compilation;
import dev.morsel.processor.Javac;
import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each wrong example in docs/checks.md gives just the error shown, in its file and line, and each right one compiles. */
class ChecksPageTest {
    private static final Pattern BLOCK = Pattern.compile("```\\w+\n(.*?)\n```", Pattern.DOTALL);
    private static final Pattern REPORTED_TAG = Pattern.compile("(?:report|new Problem)\\(\\s*\"([a-z-]+)\",");

    private record Section(String tag, String wrong, String error, String right) {}

    @TestFactory
    Stream<DynamicTest> everyExampleDoesAsThePageSays() throws IOException {
        return sections().stream()
                .map(section -> dynamicTest(section.tag(), () -> {
                    assertThat(errors(Javac.compile(section.wrong(), "-proc:only")))
                            .isEqualTo(section.error());
                    assertThat(section.error()).contains("[morsel:" + section.tag() + "]");
                    assertThat(errors(Javac.compile(section.right()))).isEmpty();
                }));
    }

    @Test
    void everyTagOfAGrammarHasItsSection() throws IOException {
        Set<String> reported = new TreeSet<>();
        for (String folder : List.of("api/src/main/java", "processor/src/main/java/dev/morsel/processor/grammar")) {
            try (Stream<Path> files = Files.walk(SharedData.checkout().resolve(folder))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    REPORTED_TAG.matcher(Files.readString(file)).results().forEach(tag -> reported.add(tag.group(1)));
                }
            }
        }

        assertThat(reported).containsAtLeast("notation", "greedy-loop", "bad-default");
        assertThat(sections().stream().map(Section::tag).toList()).containsAtLeastElementsIn(reported);
    }

    private static List<Section> sections() throws IOException {
        List<Section> sections = new ArrayList<>();
        for (String text : Files.readString(SharedData.checkout().resolve("docs/checks.md"))
                .split("\n## ", -1)) {
            List<String> blocks =
                    BLOCK.matcher(text).results().map(block -> block.group(1)).toList();
            if (!blocks.isEmpty()) {
                assertThat(blocks).hasSize(3);
                sections.add(new Section(
                        text.substring(0, text.indexOf('\n')), blocks.get(0), blocks.get(1), blocks.get(2)));
            }
        }
        return sections;
    }

    private static String errors(Compilation compilation) {
        return compilation.errors().stream()
                .map(error -> Path.of(error.getSource().getName()).getFileName() + ":" + error.getLineNumber()
                        + ": error: " + error.getMessage(Locale.ROOT))
                .collect(joining("\n"));
    }
}
