package dev.morsel.samples.json;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morsel.annotation.Grammar;
import dev.morsel.samples.PublicFiles;
import dev.morsel.samples.Run;
import dev.morsel.samples.Saved;
import dev.morsel.samples.SmallHeap;
import dev.morsel.testing.Allocations;
import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

final class JsonTest {
    private static final String DOCUMENT = "{\n \"naïve\\n\": [1.50, true, null, {}],\n \"😀\": []\n}\n";

    private final JsonParser parser = new JsonParser();
    private final ObjectMapper jackson = new ObjectMapper();

    @Grammar("narrow ' ' wide")
    record Decimal(float narrow, double wide) {}

    @Test
    void validDocumentsGiveTheTreeThatJacksonReads() throws IOException {
        List<Path> files = new ArrayList<>(PublicFiles.list("json/conformance", "y_*", 95));
        files.addAll(PublicFiles.list("json", "*.json", 2));
        for (Path file : files) {
            JsonNode expected = jackson.readTree(file.toFile());

            assertSame(file, parser.parse(Files.readAllBytes(file)).toRecord(), expected);
            assertWithMessage("%s", file)
                    .that(jackson.readTree(Run.of("json", "--compact", file).success())
                            .equals(expected))
                    .isTrue();
        }
    }

    @Test
    void invalidDocumentsAreRefused() throws IOException {
        for (Path file : PublicFiles.list("json/conformance", "n_*", 188)) {
            assertWithMessage("%s", file)
                    .that(parser.tryParse(Files.readAllBytes(file)))
                    .isNull();
            assertThat(Run.of("json", file).failure())
                    .contains(file.getFileName().toString());
        }
    }

    @Test
    void doubtfulDocumentsNeverCrash() throws IOException {
        for (Path file : PublicFiles.list("json/conformance", "i_*", 35)) {
            Run run = Run.of("json", file);

            assertThat(run.exitCode() == 0 ? run.success() : run.failure()).isNotEmpty();
        }
    }

    @Test
    void decimalsHaveThePublishedBits() throws IOException {
        JsonTest_DecimalParser decimals = new JsonTest_DecimalParser();
        for (Path file : PublicFiles.list("doubles", "*.txt", 3)) {
            for (String line : Files.readAllLines(file)) {
                String[] columns = line.split(" ", -1);
                JsonTest_DecimalView decimal = decimals.parse(columns[3] + " " + columns[3]);

                assertWithMessage("%s", line)
                        .that(Float.floatToRawIntBits(decimal.narrow()))
                        .isEqualTo(Integer.parseUnsignedInt(columns[1], 16));
                assertWithMessage("%s", line)
                        .that(Double.doubleToRawLongBits(decimal.wide()))
                        .isEqualTo(Long.parseUnsignedLong(columns[2], 16));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"citm_catalog", "canada"})
    void parsingAndReadingEveryValueAllocatesNothing(String name) throws IOException {
        byte[] document = Files.readAllBytes(SharedData.path("json/" + name + ".json"));

        assertThat(read(parser.parse(document))).isNotEqualTo(0.0);
        Allocations.assertNone(2, () -> read(parser.parse(document)));
    }

    @Test
    void printsIndentedWithNumbersAsWritten() {
        assertThat(Run.withInput(DOCUMENT, "json", "-").success()).isEqualTo("""
                {
                  "naïve\\n": [
                    1.50,
                    true,
                    null,
                    {}
                  ],
                  "😀": []
                }
                """);
    }

    @ParameterizedTest
    @EnumSource
    void theWayAFileIsSavedChangesNothing(Saved saved) throws IOException {
        assertThat(Run.withInput(saved.of(DOCUMENT), "json", "-")).isEqualTo(Run.withInput(DOCUMENT, "json", "-"));
    }

    @Test
    void errorsNameTheCauseAndThePlace() {
        assertThat(Run.withInput("{\n  \"a\": [1 2]\n}", "json", "-").failure())
                .containsMatch("(?s)line 2, column 11.*',' or ']'.*\\^");
        assertThat(Run.withInput("[\"é\"]".getBytes(ISO_8859_1), "json", "-").failure())
                .containsMatch("(?s)UTF-8.*--charset");
    }

    @Test
    void aHundredThousandBracketsAreRefusedInASmallHeap(@TempDir Path scratch) throws Exception {
        assertThat(SmallHeap.run(scratch, new byte[0], new byte[] {'['}, 100_000, "json", "-")
                        .failure())
                .containsMatch("nest.*512|512.*nest");
    }

    private static double read(JsonView value) {
        double sum = 0;
        if (value instanceof Json_ObjView object) {
            for (int i = 0; i < object.membersCount(); i++) {
                sum += object.members(i).key().length() + read(object.members(i).value());
            }
        } else if (value instanceof Json_ArrView array) {
            for (int i = 0; i < array.itemsCount(); i++) {
                sum += read(array.items(i));
            }
        } else if (value instanceof Json_StrView string) {
            sum = string.value().length();
        } else if (value instanceof Json_NumView number) {
            sum = number.value();
        }
        return sum;
    }

    private void assertSame(Path file, Json actual, JsonNode expected) {
        assertWithMessage("the tree of %s is Jackson's", file)
                .that(tree(actual).equals(JsonTest::compareLeaves, expected))
                .isTrue();
    }

    /** Jackson keeps whole numbers as integers, in which -0 is 0. */
    private static int compareLeaves(JsonNode one, JsonNode other) {
        boolean numbers = one.isNumber() && other.isNumber();
        return (numbers ? one.doubleValue() == other.doubleValue() : one.equals(other)) ? 0 : 1;
    }

    private JsonNode tree(Json value) {
        var nodes = jackson.getNodeFactory();
        if (value instanceof Json.Obj object) {
            var node = nodes.objectNode();
            object.members().forEach(member -> node.set(member.key(), tree(member.value())));
            return node;
        }
        if (value instanceof Json.Arr array) {
            return nodes.arrayNode()
                    .addAll(array.items().stream().map(this::tree).toList());
        }
        if (value instanceof Json.Str string) {
            return nodes.textNode(string.value());
        }
        if (value instanceof Json.Num number) {
            return nodes.numberNode(number.value());
        }
        return value instanceof Json.Bool bool ? nodes.booleanNode(bool.value()) : nodes.nullNode();
    }
}
