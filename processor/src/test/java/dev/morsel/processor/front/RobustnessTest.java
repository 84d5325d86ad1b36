package dev.morsel.processor.front;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import dev.morsel.processor.Javac;
import dev.morsel.processor.MorselProcessor;
import dev.morsel.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileObject;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the processor is given, it generates code that compiles or reports an error of its own. */
class RobustnessTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @Test
    void refusesWhatCannotBeADeclaration() {
        assertThat(Javac.errors(Javac.compile("""
                        @Message(id = 1) class A {}
                        @Grammar("'a'") enum B {}
                        @Message(id = 1) record C<T>(T value) {}
                        class D { @Struct private record E(int a) {} }
                        @Schema(id = 1) interface F {}
                        @Grammar("'a'") @interface G {}
                        @Schema(id = 1) sealed interface H { final class I implements H {} }
                        @Message(id = 1) record J(Missing a) {}
                        @Message(id = MISSING) record K() {}
                        @Message(id = 1) record L(int a) {} class LEncoder {}
                        class M { void local() { @Message(id = 1) record N(int a) {} } }
                        """)).stream()
                        .filter(error -> error.contains("[morsel:"))
                        .map(error -> error.substring(0, error.indexOf(']') + 3))
                        .toList())
                .containsExactly(
                        "1: [morsel:bad-declaration] A",
                        "2: [morsel:bad-declaration] B",
                        "3: [morsel:bad-declaration] C",
                        "4: [morsel:bad-declaration] D",
                        "5: [morsel:bad-declaration] F",
                        "6: [morsel:bad-declaration] G",
                        "7: [morsel:bad-declaration] H",
                        "8: [morsel:unresolved] J",
                        "9: [morsel:unresolved] K",
                        "10: [morsel:name-clash] L");
    }

    @Test
    void acceptsTheNamesThatGeneratedCodeUsesItself() {
        List<String> names =
                List.of(("array direct offset length limit end part at frame tape count remaining value record view i"
                                + " index buffer bytes origin start header version member code decoder yield var sealed java dev demo"
                                + " Encoding é $L")
                        .split(" "));
        StringBuilder source =
                new StringBuilder("enum E { value, code, E } @Struct record S(@Length(2) String offset) {}\n");
        List<String> types = List.of("long", "String", "E", "Optional<S>", "List<String>", "@Length(2) int[]");
        for (int i = 0; i < types.size(); i++) {
            String type = types.get(i);
            String components = names.stream().map(name -> type + " " + name).collect(Collectors.joining(", "));
            source.append("@Group record G%1$d(%2$s) {} @Message(id = 1) record M%1$d(%2$s, List<G%1$d> m%1$d) {}\n"
                    .formatted(i, components));
        }
        assertCompiles(Javac.compile(source.toString()));
    }

    @Test
    void acceptsTheDefaultPackageTypesNamedLikeOursAndAnyText() {
        assertCompiles(Javac.compiler().compile(JavaFileObjects.forSourceString("Demo", """
                import dev.morsel.annotation.*;
                @Schema(id = 1, version = 1) sealed interface Demo {}
                @Message(id = 1) record Header(Encoding encoding, Bytes bytes, java.util.List<Unset> regions,
                        @Constant("*/<&$L\\\\u\\"") String odd, @Since(1) @Default("*/ $L \\\\u00 \\n é \\u2028 \\u0085") String text) implements Demo {}
                @Message(id = 2) record Unknown() implements Demo {}
                @Struct record Bytes(int a) {}
                @Group record Unset(Encoding a) {}
                enum Encoding { A }
                """)));
    }

    @Test
    void acceptsFlatGrammarsWithTheNamesOfTheirEngine() {
        StringBuilder source = new StringBuilder("import dev.morsel.annotation.*;\n");
        String names = "end in value present valid plain match yield var shown state wanted reachEnd invalidate é $L";
        for (String name : names.split(" ", -1)) {
            source.append(
                    "@Grammar(\"'a' (',' %2$s)?\") record R%1$d(Integer %2$s) {}\n".formatted(source.length(), name));
        }
        source.append("""
                @Grammar("#n:digit a b c d:bytes(#n)") record Ours(Limit a, Slice b, Parser c, String d) {}
                enum Limit { A } enum Slice { B } enum Parser { C }
                @Grammar("a") record Own(Lib.OwnEngine a) {} interface Lib { enum OwnEngine { A } }
                """);
        assertCompiles(Javac.compiler().compile(JavaFileObjects.forSourceString("Demo", source.toString())));
    }

    @Test
    void reportsTheErrorsOfManyTypesInTheOrderOfTheirNames() {
        StringBuilder source = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int i = 10; i < 70; i++) {
            source.append("@Grammar(\"%s\") record R%d(int a) {}\n".formatted(i % 3 == 0 ? "a b" : "a", i));
            if (i % 3 == 0) {
                expected.add((i - 9) + ": [morsel:unknown-name] R" + i);
            }
        }
        assertThat(Javac.errors(Javac.compile(source.toString())).stream()
                        .map(error -> error.substring(0, error.indexOf(']') + 5))
                        .toList())
                .isEqualTo(expected);
    }

    @Test
    void waitsForTypesOfALaterRound() {
        Compilation compilation = Javac.compiler("-Xlint:-processing")
                .withProcessors(new LaterTypes(), new MorselProcessor())
                .compile(Javac.source("@Message(id = Later.ID) record Demo(List<Later> items) implements Wide {}"));
        assertCompiles(compilation);
        assertThat(generated(compilation, "DemoEncoder")).contains("template 5, schema 9");
    }

    @Test
    void usesRecordsFromAnotherJar(@TempDir Path jar) throws IOException {
        Compilation library = Javac.compiler().compile(JavaFileObjects.forSourceString("lib.Lib", """
                package lib; import dev.morsel.annotation.*;
                public interface Lib {
                    @Struct record Price(@Wire(WireType.U16) int ticks) {}
                    @Group record Fill(@org.jspecify.annotations.Nullable String venue, @Length(3) String code, Side side, Price price) {}
                    enum Side { @Code(42) BUY }
                }
                """));
        for (JavaFileObject file : library.generatedFiles()) {
            if (file.getKind() == JavaFileObject.Kind.CLASS) {
                try (InputStream in = file.openInputStream()) {
                    Files.copy(
                            in,
                            Files.createDirectories(jar.resolve("lib"))
                                    .resolve(Path.of(file.getName()).getFileName()));
                }
            }
        }
        List<File> classPath = Stream.of((jar + File.pathSeparator + CLASS_PATH).split(File.pathSeparator))
                .map(File::new)
                .toList();
        Compilation user = Javac.compiler("-Xlint:-path")
                .withClasspath(classPath)
                .compile(
                        Javac.source("@Message(id = 1) record Demo(lib.Lib.Price price, List<lib.Lib.Fill> fills) {}"));
        assertCompiles(user);
        assertThat(generated(user, "DemoEncoder")).contains("Block length 2,");
        assertThat(generated(user, "DemoDecoder")).containsMatch("(?s)case 42 ->.*hasVenue");
    }

    @Test
    void readsAKotlinDataClassAsKaptShowsIt() {
        Compilation compilation = Javac.compiler("-Xlint:-processing")
                .compile(
                        JavaFileObjects.forSourceString(
                                "kotlin.Metadata", "package kotlin; public @interface Metadata {}"),
                        Javac.source("""
                        @interface Nullable {}
                        @kotlin.Metadata @Message(id = 1) final class Demo {
                            private final boolean isLive = false;
                            private final String code = null;
                            private final List<Long> ids = null;
                            public Demo(boolean isLive, @Length(4) @Nullable String code, List<? extends Long> ids) {}
                            public boolean isLive() { return false; }
                            public String getCode() { return null; }
                            public List<Long> getIds() { return null; }
                            public boolean component1() { return false; }
                            public String component2() { return null; }
                            public List<Long> component3() { return null; }
                        }
                        @kotlin.Metadata @Message(id = 2) @Grammar("'ping'") final class Ping {
                            public static final Ping INSTANCE = null;
                            private Ping() {}
                        }
                        """));
        assertCompiles(compilation);
        assertThat(generated(compilation, "DemoEncoder")).contains("if (record.getCode() != null)");
        assertThat(generated(compilation, "DemoEncoder")).contains("Block length 5,");
        assertThat(generated(compilation, "PingDecoder")).contains("return Ping.INSTANCE;");
    }

    @Test
    void theEclipseCompilerGeneratesTheSameFiles(@TempDir Path out) throws IOException {
        Path module = SharedData.checkout().resolve("processor");
        String libraries = Stream.of(CLASS_PATH.split(File.pathSeparator))
                .filter(entry -> !entry.endsWith("test-classes"))
                .collect(Collectors.joining(File.pathSeparator));
        String folder = "dev/morsel/processor/codec";
        List<String> arguments = new ArrayList<>(List.of(
                "-17",
                "-nowarn",
                "-encoding",
                "UTF-8",
                "-cp",
                libraries,
                "-processorpath",
                libraries,
                "-processor",
                MorselProcessor.class.getName(),
                "-d",
                out.toString(),
                "-s",
                out.toString()));
        Stream.of("Trading", "Everything", "Network")
                .forEach(name -> arguments.add(module.resolve("src/test/java")
                        .resolve(folder)
                        .resolve(name + ".java")
                        .toString()));
        StringWriter messages = new StringWriter();
        boolean isCompiled = BatchCompiler.compile(
                arguments.toArray(String[]::new), new PrintWriter(messages), new PrintWriter(messages), null);
        assertWithMessage("%s", messages).that(isCompiled).isTrue();
        List<Path> sources;
        try (Stream<Path> files = Files.list(out.resolve(folder))) {
            sources = files.filter(file -> file.toString().endsWith(".java")).toList();
        }
        assertThat(sources.size()).isAtLeast(40);
        for (Path source : sources) {
            Path byJavac = module.resolve("target/generated-test-sources/test-annotations")
                    .resolve(out.relativize(source));
            assertThat(Files.readString(source)).isEqualTo(Files.readString(byJavac));
        }
    }

    @Test
    void declaresItselfIncrementalForGradle() throws IOException {
        try (InputStream in =
                MorselProcessor.class.getResourceAsStream("/META-INF/gradle/incremental.annotation.processors")) {
            assertThat(new String(in.readAllBytes(), UTF_8).strip())
                    .isEqualTo(MorselProcessor.class.getName() + ",isolating");
        }
    }

    private static void assertCompiles(Compilation compilation) {
        assertThat(compilation.diagnostics()).isEmpty();
    }

    private static String generated(Compilation compilation, String name) {
        try {
            return compilation
                    .generatedSourceFile("demo." + name)
                    .orElseThrow()
                    .getCharContent(true)
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Generates a group, and a round later a schema. */
    @SupportedAnnotationTypes("*")
    private static final class LaterTypes extends AbstractProcessor {
        private final List<List<String>> waiting = new ArrayList<>(List.of(
                List.of("Later", "@Group record Later(int a) { static final int ID = 5; }"),
                List.of("Wide", "@Schema(id = 9) sealed interface Wide permits Demo {}")));

        @Override
        public SourceVersion getSupportedSourceVersion() {
            return SourceVersion.latestSupported();
        }

        @Override
        public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            if (!waiting.isEmpty()) {
                List<String> next = waiting.remove(0);
                try (Writer out = processingEnv
                        .getFiler()
                        .createSourceFile("demo." + next.get(0))
                        .openWriter()) {
                    out.write("package demo; import dev.morsel.annotation.*; " + next.get(1));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            return false;
        }
    }
}
