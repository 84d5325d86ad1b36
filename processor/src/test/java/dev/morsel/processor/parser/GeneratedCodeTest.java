package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Range;
import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import dev.morsel.message.BlockDecoder;
import dev.morsel.message.BlockEncoder;
import dev.morsel.message.GroupEncoder;
import dev.morsel.message.MessageDecoder;
import dev.morsel.message.MessageEncoder;
import dev.morsel.message.PartsEncoder;
import dev.morsel.message.StructEncoder;
import dev.morsel.processor.Javac;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Member;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedCodeTest {
    private static final int HOTSPOT_LIMIT = 8000;
    private static final Pattern INSTRUCTION = Pattern.compile("(?m)^ +(\\d+): [a-z]");

    @Test
    void largeGrammarsCompileIntoMethodsThatTheJitAccepts(@TempDir Path folder) throws Exception {
        Compiled compiled = new Compiled(record(
                        "Rules",
                        "r0 " + each(200, " ", i -> "r" + i + " = 'k" + i + "' (',' r" + (i + 1) % 200 + ")?"),
                        "")
                + record(
                        "Wide",
                        "(" + each(100, " ", i -> "c" + i + " ','") + ")?",
                        each(100, ", ", i -> "Integer c" + i))
                + record(
                        "Lists",
                        "(" + each(100, " | ", i -> "'" + i + "=' c" + i + " ';'") + ")*",
                        each(100, ", ", i -> "List<Instant> c" + i))
                + record("Keyword", "word", "Word word")
                + "enum Word {" + each(1000, ", ", i -> (char) ('A' + i % 26) + "_" + i) + "}"
                + record("Letters", "'" + "ab".repeat(4000) + "'", "")
                + record("Loops", "(".repeat(30) + "digit" + each(30, "", i -> " % '" + i + ";')"), ""));

        assertThat(compiled.parser("Rules").tryParse(each(300, ",", i -> "k" + i % 200)))
                .isNotNull();
        assertThat(compiled.parser("Wide").parse(each(100, "", i -> i + ",")).toString())
                .endsWith("c98=98, c99=99]");
        assertThat(compiled.parser("Lists").parse("99=1970-01-01T00:00:01Z;").toString())
                .endsWith("c98=[], c99=[1970-01-01T00:00:01Z]]");
        assertThat(compiled.parser("Keyword").parse("L_999").toString()).isEqualTo("Keyword[word=L_999]");
        assertThat(compiled.parser("Letters").tryParse("ab".repeat(4000))).isNotNull();
        assertThat(ErrorsTest.errorOf(() -> compiled.parser("Loops").parse("129;20;"))
                        .offset())
                .isEqualTo(7);
        for (Map.Entry<String, byte[]> type : compiled.classes.entrySet()) {
            if (type.getKey().contains("Parser")) {
                assertWithMessage(type.getKey())
                        .that(longestMethod(Files.write(folder.resolve("Some.class"), type.getValue())))
                        .isIn(Range.open(0, HOTSPOT_LIMIT));
            }
        }
    }

    @Test
    void theWidestMessageCompilesIntoMethodsThatTheJitAccepts(@TempDir Path folder) throws Exception {
        Compiled compiled = new Compiled("@Message(id = 1) record Widest("
                + each(160, ", ", i -> "Optional<Letter> f" + i) + ", "
                + each(40, ", ", i -> "@Length(120) Optional<String> w" + i) + ", "
                + each(50, ", ", i -> "Optional<String> t" + i) + ") {}"
                + "enum Letter {" + each(26, ", ", i -> "@Code(" + (100 - i) + ") L" + i) + "}");
        byte[] encoder = compiled.classes.get("demo.WidestEncoder");
        assertThat(longestMethod(Files.write(folder.resolve("Some.class"), encoder)))
                .isIn(Range.open(0, HOTSPOT_LIMIT));
    }

    @Test
    void aMessageOfManyGroupsComesBackThroughMethodsThatTheJitAccepts(@TempDir Path folder) throws Exception {
        Compiled compiled = new Compiled("@Message(id = 1) record Many(" + each(60, ", ", i -> "List<Entry> g" + i)
                + ") {}"
                + "@Group record Entry(List<Integer> numbers, String text) {}"
                + roundTrip("Many", each(60, ", ", i -> "List.of(new Entry(List.of(" + i + "), \"t" + i + "\"))")));
        assertThat(compiled.loadClass("demo.Demo").getMethod("comesBack").invoke(null))
                .isEqualTo(true);
        assertThat(longestMethod(Files.write(folder.resolve("Some.class"), compiled.classes.get("demo.ManyDecoder"))))
                .isIn(Range.open(0, HOTSPOT_LIMIT));
    }

    @Test
    void componentsMayHaveTheNamesOfWhatFlyweightsInherit() throws Exception {
        List<String> names = Stream.of(
                        BlockEncoder.class,
                        StructEncoder.class,
                        PartsEncoder.class,
                        GroupEncoder.class,
                        MessageEncoder.class,
                        BlockDecoder.class,
                        MessageDecoder.class)
                .flatMap(type -> Stream.<Member>concat(
                        Stream.of(type.getDeclaredFields()), Stream.of(type.getDeclaredMethods())))
                .map(Member::getName)
                .filter(name -> name.matches("[a-z]+") && !name.equals("finish"))
                .distinct()
                .toList();
        assertThat(names).containsAtLeast("offset", "array", "message", "take", "tape");
        String numbers = each(names.size(), ", ", i -> "int " + names.get(i));
        String values = each(names.size(), ", ", Integer::toString);
        Compiled compiled = new Compiled("@Message(id = 1) record Named(" + numbers + ", Inner one, List<Inner> all) {}"
                + "@Struct record Inner(" + numbers + ") {}"
                + roundTrip("Named", values + ", new Inner(" + values + "), List.of(new Inner(" + values + "))"));
        assertThat(compiled.loadClass("demo.Demo").getMethod("comesBack").invoke(null))
                .isEqualTo(true);
    }

    @Test
    void aMessageOfOptionalListsIsMeasuredInMethodsThatTheJitAccepts(@TempDir Path folder) throws Exception {
        Compiled compiled = new Compiled(
                "@Message(id = 1) record Lists(" + each(200, ", ", i -> "Optional<List<String>> l" + i) + ") {}");
        assertThat(longestMethod(Files.write(folder.resolve("Some.class"), compiled.classes.get("demo.ListsEncoder"))))
                .isIn(Range.open(0, HOTSPOT_LIMIT));
    }

    @Test
    void aGroupMayHaveTheNameOfATypeInTheDefaultPackage() {
        Compilation compilation = Javac.compiler().compile(JavaFileObjects.forSourceString("Book", """
                import dev.morsel.annotation.*;
                import java.util.List;
                @Struct record Price(long mantissa) {}
                enum PriceReader { FAST }
                @Message(id = 1) record Book(Price best, PriceReader reader, List<Price> price) {}
                """));
        assertThat(compilation.diagnostics()).isEmpty();
    }

    @Test
    void theSourceReadsLikeTheGrammarAndIsTheSameEveryTime() throws IOException {
        String source = record("Pair", "key:word '=' value  word = [a-z]+", "String key, int value");
        String parser = parserSource(source);
        assertThat(parser).contains("private int matchPairWord(int p) {\n            // word = [a-z]+");
        assertThat(parser).isEqualTo(parserSource(source));
    }

    @Test
    void grammarTextStaysTextInTheSource() throws Exception {
        String awkward = "'*/ $L \\\\\\\\u000a \\u2028 {' text:[$\\\\\\\\u}]+ '{'";
        Compiled compiled = new Compiled(record("Odd", awkward, "@Default(\"$S\\\\u\\\"\") String text"));
        assertThat(compiled.parser("Odd").parse("*/ $L \\u000a \u2028 {$\\u{").toString())
                .isEqualTo("Odd[text=$\\u]");
    }

    @Test
    void aNotationErrorIsOnItsLineWithACaret() {
        assertThat(Javac.errors(Javac.compile("\n\n@Grammar(\"digit+ (':' digit\")\nrecord Broken() {}")))
                .isEqualTo(List.of("""
                        3: [morsel:notation] Broken: this bracket is never closed
                              digit+ (':' digit
                                     ^
                          Add the ) that ends it.\
                        """));
    }

    @Test
    void aFlagThatCanOnlyBeTrueIsRefused() {
        assertThat(Javac.errors(Javac.compile(record("Wrong", "on:('yes' | 'no')", "boolean on")
                                + record("Right", "on:'yes' | 'no'", "boolean on")))
                        .toString())
                .matches("(?s)\\[1: \\[morsel:wrong-type] Wrong.on: it is always true[^\\[]*");
    }

    @Test
    void aRecordThatIsHiddenInAnotherPackageIsNamed() {
        JavaFileObject library = JavaFileObjects.forSourceString("lib.Lib", """
                package lib;
                import dev.morsel.annotation.Grammar;
                public class Lib {
                    @Grammar("hidden") public record Shown(Hidden hidden) {}
                    @Grammar("value") record Hidden(int value) {}
                }
                """);
        assertThat(Javac.errors(Javac.compiler()
                                .compile(library, Javac.source(record("User", "it", "lib.Lib.Shown it"))))
                        .toString())
                .contains("User: its grammar reaches lib.Lib.Hidden, which is not public");
    }

    private static String parserSource(String source) throws IOException {
        return Javac.compile(source)
                .generatedSourceFile("demo.PairParser")
                .orElseThrow()
                .getCharContent(true)
                .toString();
    }

    private static String roundTrip(String message, String arguments) {
        return "public class Demo { public static boolean comesBack() {"
                + "var sent = new " + message + "(" + arguments + "); Bytes buffer = Bytes.allocateDirect(4096);"
                + "int length = new " + message + "Encoder().encode(buffer, 0, sent);"
                + "return new " + message + "Decoder().wrap(buffer, 0, length).toRecord().equals(sent); } }";
    }

    private static int longestMethod(Path classFile) {
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", classFile.toString());
        return INSTRUCTION
                .matcher(listing.toString())
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .max()
                .orElse(0);
    }

    private static String record(String name, String grammar, String components) {
        return "@Grammar(\"" + grammar + "\") record " + name + "(" + components + ") {}\n";
    }

    private static String each(int count, String between, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
    }
}
