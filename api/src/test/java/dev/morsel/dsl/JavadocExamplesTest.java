package dev.morsel.dsl;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each "this Java is that notation" in the DSL's Javadoc. */
class JavadocExamplesTest {
    private static final String CODE = "\\{@code ((?:[^{}]|\\{[^{}]*})+)}";
    private static final Pattern EXAMPLE = Pattern.compile(": " + CODE + " is " + CODE);

    @Test
    void everyCombinatorHasAnExampleThatIsTrue(@TempDir Path directory) throws Exception {
        List<MatchResult> examples = new ArrayList<>();
        for (Class<?> type : List.of(Rules.class, Rule.class, Capture.class, CharSet.class)) {
            List<MatchResult> own = examplesOf(type);
            long combinators = Arrays.stream(type.getDeclaredMethods())
                    .filter(JavadocExamplesTest::isCombinator)
                    .count();
            long constants = type == Rules.class ? type.getFields().length : 0;
            assertThat(own).hasSize(Math.toIntExact(combinators + constants));
            examples.addAll(own);
        }

        List<String> written =
                evaluate(examples.stream().map(example -> example.group(1)).toList(), directory);

        assertThat(written)
                .containsExactlyElementsIn(
                        examples.stream().map(example -> example.group(2)).toList())
                .inOrder();
    }

    private static boolean isCombinator(Method method) {
        int modifiers = method.getModifiers();
        return Modifier.isPublic(modifiers)
                && (Modifier.isStatic(modifiers) || Rule.class.isAssignableFrom(method.getReturnType()));
    }

    private static List<MatchResult> examplesOf(Class<?> type) throws IOException {
        String source = Files.readString(Path.of("src/main/java/dev/morsel/dsl", type.getSimpleName() + ".java"));
        return EXAMPLE.matcher(source.replaceAll("\\n\\s+\\* ", " ")).results().toList();
    }

    private static List<String> evaluate(List<String> expressions, Path directory) throws Exception {
        Path source = directory.resolve("Examples.java");
        Files.writeString(source, expressions.stream().collect(Collectors.joining(",\n", """
                import static dev.morsel.dsl.Rules.*;
                import dev.morsel.dsl.*;
                import java.nio.ByteOrder;
                public class Examples { public static final Rule[] ALL = {
                """, "}; }")));
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isEqualTo(0);
        try (var loader = new URLClassLoader(new URL[] {directory.toUri().toURL()}, Rule.class.getClassLoader())) {
            Rule[] rules = (Rule[]) loader.loadClass("Examples").getField("ALL").get(null);
            return Arrays.stream(rules)
                    .map(rule -> rule.toString().replace('\n', ' '))
                    .toList();
        }
    }
}
