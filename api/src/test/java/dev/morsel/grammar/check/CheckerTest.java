package dev.morsel.grammar.check;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.morsel.grammar.Definitions.record;
import static dev.morsel.grammar.Definitions.sealed;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '`', textBlock = """
            huor ':' minute ~ int hour, int minute ~ unknown-name ~ huor
            huor:digit+ ~ int hour ~ unknown-name ~ huor
            hour:digti+ ~ int hour ~ unknown-name ~ digti
            name ~ String name ~ no-default-rule ~ name
            n:u16 ~ int n ~ needs-binary ~ u16
            data:bytes(n) n ~ int n, Slice data ~ used-before-set ~ n
            `binary; #len:u8 bytes(#lne)` ~ `` ~ used-before-set ~ #lne
            `binary; &(#n:u8) bytes(#n)` ~ `` ~ used-before-set ~ #n
            `binary; body #n:u8 body = bytes(#n)` ~ `` ~ used-before-set ~ #n
            a ~ int a, int b ~ never-captured ~ a
            &a digit ~ int a ~ never-captured ~ a
            a (',' b)? ~ int a, int b ~ not-always-captured ~ (',' b)?
            a | '-' ~ int a ~ not-always-captured ~ '-'
            'x' tail tail = a | 'none' ~ int a ~ not-always-captured ~ 'none'
            a ',' a:digit ~ int a ~ captured-twice ~ a:digit
            a % ',' ~ int a ~ captured-twice ~ a
            ('w=' w | 'h=' h ';')* ~ int? w, int* h ~ captured-twice ~ w
            a:alpha+ ~ int a ~ wrong-type ~ a:alpha+
            a:(digit+ 'ms') ~ int a ~ wrong-type ~ a:(digit+ 'ms')
            a:(digit+ '.' digit+) ~ long a ~ wrong-type ~ a:(digit+ '.' digit+)
            a:alpha{2} ~ char a ~ wrong-type ~ a:alpha{2}
            a:[BS] ~ Side a ~ wrong-type ~ a:[BS]
            binary; a:u32 ~ int a ~ wrong-type ~ a:u32
            binary; a:u8 ~ byte a ~ wrong-type ~ a:u8
            binary; a:f64 ~ float a ~ wrong-type ~ a:f64
            binary; a:f32 ~ long a ~ wrong-type ~ a:f32
            binary; a:u32 ~ float a ~ wrong-type ~ a:u32
            binary; n:u8 items:u16{n} ~ int n, int* items ~ wrong-type ~ items:u16{n}
            (' '*)+ ~ `` ~ empty-loop ~ (' '*)+
            (a:[^;]* (';' | eof))* ~ String* a ~ empty-loop ~ (a:[^;]* (';' | eof))*
            a:alpha* % ' '? ~ String* a ~ empty-loop ~ a:alpha* % ' '?
            sum sum = sum '+' digit | digit ~ `` ~ left-recursion ~ sum
            a a = ' '* b 'x' b = a | digit ~ `` ~ left-recursion ~ a
            e e = t '+' e | t t = '(' e ')' | n ~ int* n ~ exponential ~ t
            'a' | 'ab' ~ `` ~ unreachable-alternative ~ 'ab'
            'x'? | 'y' ~ `` ~ unreachable-alternative ~ 'y'
            'get'i | 'GET' ~ `` ~ unreachable-alternative ~ 'GET'
            alpha+ | 'null' ~ `` ~ unreachable-alternative ~ 'null'
            'a' | 'b' | [ab] 'c' ~ `` ~ unreachable-alternative ~ [ab] 'c'
            digit+ ':' | digit+ ':' digit+ ~ `` ~ unreachable-alternative ~ digit+ ':' digit+
            a | a '.' b ~ int a, int? b ~ unreachable-alternative ~ a '.' b
            a:([^,]* | quoted(csv)) ~ String a ~ unreachable-alternative ~ quoted(csv)
            [^,]+ | 'é' ~ `` ~ unreachable-alternative ~ 'é'
            binary; 0x01 | 0x0102 ~ `` ~ unreachable-alternative ~ 0x0102
            [a-z]* 'z' ~ `` ~ greedy-loop ~ [a-z]*
            a:.* ';' ~ String a ~ greedy-loop ~ .*
            a:.+ eol ~ String a ~ greedy-loop ~ .+
            a:digit+ b:digit{2} ~ int a, int b ~ greedy-loop ~ digit+
            a '0' ~ int a ~ greedy-loop ~ a
            word 'ing' word = alpha+ ~ `` ~ greedy-loop ~ word
            digit % ',' ',' digit ~ `` ~ greedy-loop ~ digit % ','
            a:[^ ]+ ('=' b)? ~ String a, int? b ~ greedy-loop ~ [^ ]+
            a:.+ % ',' ~ String* a ~ greedy-loop ~ .+
            a | b ~ double? a, int? b ~ unreachable-alternative ~ b
            a:until(',') ';' ~ String a ~ greedy-loop ~ until(',')
            binary; a:bits(3) b:u8 ~ int a, int b ~ unaligned-bits ~ bits(3)
            binary; a:bits(4) b:bits(3) ~ int a, int b ~ unaligned-bits ~ bits(3)
            binary; (0x01 bits(7) | bits(8)) u8 ~ `` ~ unaligned-bits ~ bits(7)
            """)
    void findsExactlyOneMistake(String grammar, String components, String tag, String underCaret) {
        List<Problem> problems = check(record("R", grammar, components));

        assertWithMessage(messages(problems))
                .that(problems.stream()
                        .map(problem -> problem.tag() + " at " + problem.at())
                        .toList())
                .containsExactly(tag + " at " + underCaret);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '`', textBlock = """
            h:digit{1,2} ':' m:digit{2} (':' s:digit{2})? ' '* side? ~ int h, int m, int? s, Side? side
            `binary; #n:u32 type:bytes(4) data:bytes(#n) crc:u32` ~ String type, Slice data, long crc
            `binary; (if(#more == 0) #more:u8)*` ~ ``
            `binary; #n:u8 (bytes(#n))*` ~ ``
            binary; v:u8 (if(v == 1) a:u8)? (if(v == 2) a:u16)? ~ int v, int? a
            binary; n:u8 (items:u16){n} ~ int n, int* items
            binary; a:u64 b:varint c:f32 d:bytes(4) e:u8 f:u16 ~ long a, int b, double c, int d, Side e, char f
            binary; a:bits(4) b:bits(1) bits(3) u8 ~ int a, boolean b
            binary; (a:bits(4))* ~ int* a
            binary; a:u24 b:i32 ~ float a, double b
            binary; n:u8 (a:bits(4)){n} if(n % 2 == 0) ~ int n, int* a
            binary; v:u8 (if(v) bits(4))? (if(v) bits(4))? ~ int v
            'a' a | 'b' a ~ int a
            a:'-'? digit ~ boolean a
            a:hex+ ~ int a
            a:[a-f]+ ~ hexint a
            a:(digit+ '.' digit+) ~ price a
            a:('-'? digit+ ('.' digit+)? ([eE] [+-]? digit+)?) ~ double a
            a:alpha+ ~ Side a
            a:alpha+ ~ double a
            a ~ Side a
            a ~ boolean a
            a:digit+ | b:digit+ ~ int? a, long? b
            a | b ~ int? a, double? b
            a:(quoted(csv) | [^,]*) % ',' ~ String* a
            a:quoted(csv)? ',' ~ String? a
            (a:digit*)* ~ int* a
            (!eof a:[^;]* (';' | eof))* ~ String* a
            'ab' | 'a' ~ ``
            'a' !'b' | 'ab' ~ ``
            'a' eof | 'a' ~ ``
            digit+ 'x' | digit+ 'y' ~ ``
            n (if(n > 0) 'a' | 'a' 'b') ~ int n
            [a-y]* 'z' ~ ``
            [a-z]{1,3} 'z' ~ ``
            ws* ws* ~ ``
            a:[^ =]+ ('=' b)? ~ String a, int? b
            .* eof ~ ``
            ('a' 'b')* 'a' ~ ``
            digit % ',' ',' ~ ``
            a b ~ int a, int b
            a:until(', ') ',' ~ String a
            e e = t % '+' t = '(' e ')' | n ~ int* n
            e e = t '+' e | t t = '(' e ')' | digit ~ ``
            """)
    void acceptsANearNeighbour(String grammar, String components) {
        assertThat(messages(check(record("R", grammar, components)))).isEmpty();
    }

    @Test
    void reportsAllOfARecordsMistakesInTheOrderOfItsText() {
        List<Problem> problems = check(record("R", "('a' | 'ab') n:alpha+ ' ' wrod .* ';'", "int n"));

        assertThat(problems.stream().map(Problem::tag).toList())
                .containsExactly("unreachable-alternative", "wrong-type", "unknown-name", "greedy-loop")
                .inOrder();
    }

    @Test
    void followsLeftRecursionThroughRecords() {
        List<Problem> problems = check(
                sealed("Term", "Sum | Num", "Sum", "Num"),
                record("Sum", "left '+' right", "Term left, Term right"),
                record("Num", "value", "int value"));

        assertThat(messages(problems))
                .startsWith("[morsel:left-recursion] Sum.left: Sum starts with itself (Sum -> Term -> Sum)");
        assertThat(problems).hasSize(1);
    }

    @Test
    void aBareSealedInterfaceNeedsSubtypesThatStartApart() {
        Definition either = sealed("S", "", "A", "B");

        assertThat(check(either, record("A", "'é'", ""), record("B", "!'é' .", "")))
                .isEmpty();
        assertThat(messages(check(either, record("A", "'PUT'", ""), record("B", "'POST'", ""))))
                .isEqualTo("""
                        [morsel:ambiguous-subtypes] S: A and B can both start with 'P', so their order matters
                        Say which to try first: @Grammar("B | A").""");
    }

    @Test
    void aSealedInterfaceMatchesExactlyOneOfItsSubtypes() {
        Definition a = record("A", "'a'", "");
        Definition ab = record("B", "'ab'", "");

        assertThat(check(sealed("S", "B | A", "A", "B"), a, ab)).isEmpty();
        assertThat(messages(check(sealed("S", "A | B", "A", "B"), a, ab))).contains("B can never win");
        assertThat(messages(check(sealed("S", "A", "A", "B"), a, ab))).contains("never matches the subtype B");
        assertThat(messages(check(sealed("S", "B A", "A", "B"), a, ab))).contains("a second subtype");
        assertThat(messages(check(sealed("S", "B | A | '-'", "A", "B"), a, ab)))
                .contains("no subtype is matched when '-'");
    }

    @Test
    void showsHowToStopALoop() {
        assertThat(messages(check(record("R", "[a-z]* 'z'", "")))).endsWith("until('z') in its place, or [a-y]*.");
        assertThat(messages(check(record("R", "alpha+ 'ing'", "")))).endsWith(", or (!'ing' alpha)+.");
        assertThat(messages(check(record("R", "[^ ]+ ('=' a)?", "int? a")))).endsWith("Stop it there: write [^ =]+.");
    }

    @Test
    void checksAThousandKeywords() {
        String keywords =
                IntStream.range(1000, 2000).mapToObj(n -> "'k" + n + "'").collect(Collectors.joining(" | "));

        List<Problem> problems = check(record("R", keywords + " | 'k15000'", ""));

        assertThat(problems).hasSize(1);
        assertThat(messages(problems).length()).isLessThan(600);
    }

    private static List<Problem> check(Definition... definitions) {
        List<Problem> problems = new ArrayList<>();
        assertThat(Checker.check(List.of(definitions), problems).isPresent()).isEqualTo(problems.isEmpty());
        return problems;
    }

    private static String messages(List<Problem> problems) {
        return problems.stream()
                .map(problem -> problem.message(problem.definition()))
                .collect(Collectors.joining("\n"));
    }
}
