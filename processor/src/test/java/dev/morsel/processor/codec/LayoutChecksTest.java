package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.JavaFileObjects;
import dev.morsel.processor.Javac;
import java.util.List;
import java.util.stream.IntStream;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;

/** Each line of a source is a mistake with its error after {@code //}, or else a near neighbour that is right. */
class LayoutChecksTest {
    @Test
    void anUnsupportedTypeIsTheOnlyErrorThoughOthersDependOnItsRecord() {
        List<String> errors = Javac.errors(Javac.compile("""
                @Schema(id = 1) sealed interface Desk permits Order, Cancel {}
                @Message(id = 1) record Order(List<Fill> fills) implements Desk {}
                @Message(id = 2) record Cancel(long id) implements Desk {}
                @Group record Fill(int size, Object venue) {}
                """));
        assertThat(errors).hasSize(1);
        assertThat(errors.get(0)).startsWith("4: [morsel:unsupported-type] Fill.venue: Object");
    }

    @Test
    void idsAndCodes() {
        check("""
                @Schema(id = 1) sealed interface S {}
                @Message(id = 1) record A() implements S {}
                @Message(id = 1) record B() implements S {} // duplicate-id] B has the id 1, and so has A; change one
                record C() implements S {} // bad-schema] C is in the schema S; make it a @Message record
                @Message(id = 65535) record D() {} // bad-id] D has the id 65535
                @Message(id = 65534) record E(@Id(4) int a, @Id(5) int b,
                    @Id(4) String c, // duplicate-id] E.c has the id 4, and so has a
                    @Id(40000) int d) {} // bad-id] E.d has the id 40000
                @Message(id = 1) record F(Twice a, Null b, Wide c, Letters d, Set<Bits> e, Fallbacks f, @Wire(U16) Set<Fine> g, Fine h) {}
                enum Twice { @Code(1) X,
                    Y } // duplicate-code] Twice.Y has the code 1, and so has X
                enum Null { @Code(255) X } // null-code] Null.X has the code 255, which is the null value of its U8
                enum Wide { @Code(256) X } // bad-code] Wide.X has the code 256, which U8 cannot hold
                @Wire(CHAR) enum Letters { @Code('a') X,
                    Y } // bad-code] Letters.Y has the code 1, which is not printable ASCII
                enum Bits { @Code(64) X } // bad-code] Bits.X is bit 64 of F.e, but U64 has bits 0 to 63
                enum Fallbacks { @Fallback X,
                    @Fallback Y } // bad-code] Fallbacks.Y is a @Fallback, and so is X
                enum Fine { @Code(15) X, @Fallback Y }
                @Schema(id = 2) sealed interface T {}
                @Schema(id = 3) sealed interface U {}
                @Message(id = 1) record G() implements T, U {} // bad-schema] G is in the schemas T and U
                """);
    }

    @Test
    void offsetsAndLengths() {
        check("""
                @Message(id = 1) record A(long a,
                    @Offset(7) int b, // overlap] A.b has the offset 7, but the fields before it end at 8
                    @Offset(12) int c,
                    @Length(0) String d) {} // bad-length] A.d has a @Length of 0
                @Message(id = 1, blockLength = 7) record B(long a) {} // bad-length] B has a blockLength of 7, but its fields take 8 bytes
                @Message(id = 1, blockLength = 8) record C(long a) {}
                @Message(id = 1) record D(@Length(9000) long[] a) {} // bad-length] D has fixed fields of more than 65534 bytes
                @Message(id = 1) record E(@Length(8000) Optional<long[]> a) {}
                @Message(id = 1) record F(@Group(countOffset = 1) List<Long> a) {} // overlap] F.a has a countOffset of 1
                """);
    }

    @Test
    void typesWithoutAWireForm() {
        check("""
                @Message(id = 1) record A(
                    UUID a, // no-wire-form] A.a holds UUID, which has no wire form here
                    Entry b, // no-wire-form] A.b holds Entry, which has no wire form here; annotate that with @Struct
                    List<Plain> c, // no-wire-form] A.c holds Plain, which has no wire form here; annotate that with @Group
                    Map<String, String> d, // unsupported-type] A.d: Map is generic
                    @Wire(U32) int e, // bad-wire-type] A.e is read as int, which cannot hold every U32
                    @Wire(U32) long f,
                    @Wire(I32) float g, // bad-wire-type] A.g is a float, which has only one form
                    @Wire(I8) String h, // bad-wire-type] A.h has a length of type I8
                    @Wire(U64) Side i, // bad-wire-type] A.i is an enum, which SBE cannot write as U64
                    @Wire(U32) java.time.Instant k, // bad-wire-type] A.k is an Instant, whose nanoseconds
                    @Wire(I64) java.time.LocalDate l, // bad-wire-type] A.l is a LocalDate, whose days
                    Optional<Vague> m, // no-wire-form] A.m can be absent, but so can its struct's first field
                    Optional<Outer> n, // no-wire-form] A.n can be absent, but so can its struct's first field
                    Vague o,
                    Optional<Marks> p, // no-wire-form] A.p can be absent, which would look the same as an empty set
                    List<Entry> j) {}
                @Struct record Vague(OptionalInt a, int b) {}
                @Struct record Outer(Vague a) {}
                @Struct record Marks(Set<Side> a, int b) {}
                @Group record Entry(int a) {}
                @Message(id = 2) record Plain(int a) {}
                enum Side { X }
                @Struct record B(
                    String a, // variable-in-struct] B.a has no fixed size
                    List<Entry> b, // variable-in-struct] B.b has no fixed size
                    @Length(4) String c) {}
                @Group record Node(int a, List<Node> next2) {} // no-wire-form] Node contains itself
                @Group record Empty() {}
                @Message(id = 1) record C(List<Empty> a) {} // no-wire-form] C.a has entries that take no bytes
                @Message(id = 1) @Struct record D(int a) {} // name-clash] D is a @Message and a @Struct
                """);
    }

    @Test
    void aTypeThatIsHiddenInAnotherPackageIsNamed() {
        JavaFileObject library = JavaFileObjects.forSourceString("lib.Lib", """
                package lib;
                import dev.morsel.annotation.*;
                public class Lib {
                    @Group public record Shown(Inner inner, java.util.Set<Mark> marks) {}
                    @Struct record Inner(int value) {}
                    enum Mark { X }
                }
                """);
        JavaFileObject user = Javac.source("@Message(id = 1) record User(List<lib.Lib.Shown> all) {}");
        assertThat(Javac.errors(Javac.compiler().compile(library, user)))
                .containsExactly(
                        "1: [morsel:no-wire-form] User reaches lib.Lib.Inner, which is not public; make it so",
                        "1: [morsel:no-wire-form] User reaches lib.Lib.Mark, which is not public; make it so");
    }

    @Test
    void versions() {
        check("""
                @Schema(id = 1, version = 2) sealed interface S {}
                @Message(id = 1) record A(
                    @Since(1) int a, // bad-since] A.a is missing from older messages, but cannot be absent
                    @Since(1) @Default("4") int b,
                    @Since(3) Integer c) implements S {} // bad-since] A.c has @Since(3), but the version of S is 2
                @Message(id = 2) record B(
                    @Since(2) Integer a, // bad-since] B.a is newer than b, which it would move on the wire
                    @Since(1) Integer b) implements S {}
                @Message(id = 3) record C(@Since(2) Integer a, List<Long> b, String c, @Since(1) List<Long> d) implements S {}
                @Struct record D(@Since(1) Integer a) {} // misplaced] D.a has @Since, which is only for messages and groups
                """);
    }

    @Test
    void annotationsAndNames() {
        check("""
                @Message(id = 1) record A(
                    @Length(4) int a, // misplaced] A.a has @Length, which is only for text and arrays
                    @Offset(4) String b, // misplaced] A.b has @Offset
                    @NullValue(0) int c, // misplaced] A.c has @NullValue
                    @NullValue(300) @Wire(U8) Integer d, // bad-null-value] A.d cannot have the null value 300 as U8
                    @Constant("300") byte e, // bad-value] A.e has a @Constant that is not a value of its wire type
                    @Constant("a\\nb") String f, // bad-value] A.f has a @Constant that is not words of printable ASCII
                    @Default("toolong") @Length(4) String g, // bad-value] A.g has a @Default
                    @Default("1.5") @Scale(2) int h,
                    int wrap, // name-clash] A.wrap has a name that flyweights keep for themselves
                    Side side,
                    List<Long> sideCode) {} // name-clash] A.sideCode has the name of a setter of side
                enum Side { X }
                """);
    }

    private static void check(String source) {
        List<String> lines = source.lines().toList();
        List<String> expected = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).contains("// "))
                .mapToObj(i -> (i + 1) + ": [morsel:" + lines.get(i).split("// ", 2)[1])
                .toList();
        List<String> errors = Javac.errors(Javac.compile(source)).stream()
                .map(error ->
                        expected.stream().filter(error::startsWith).findFirst().orElse(error))
                .toList();
        assertThat(errors).containsExactlyElementsIn(expected);
    }
}
