package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.Decoding;
import dev.morsel.message.MessageException;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import javax.lang.model.element.Modifier;

/** Generates the decoder of a message or a struct. */
final class Decoders {
    private final Declaration type;
    private final Block block;
    private final ClassName name;
    private final TypeSpec.Builder decoder;

    private Decoders(Declaration type, Block block) {
        this.type = type;
        this.block = block;
        this.name = JavaTypes.generated(type.name(), "Decoder");
        this.decoder = TypeSpec.classBuilder(name)
                .addJavadoc(
                        "Reads a {@link $T} in place, in any order. It is reusable, and belongs to one thread.\n",
                        JavaTypes.of(type.name()))
                .addModifiers(Modifier.FINAL)
                .addFields(Memory.fields())
                .addField(int.class, "offset", Modifier.PRIVATE)
                .addField(int.class, "length", Modifier.PRIVATE)
                .addMethod(MethodSpec.constructorBuilder()
                        .addJavadoc("Creates a decoder that has nothing to read until {@code wrap}.\n")
                        .addModifiers(Modifier.PUBLIC)
                        .build());
    }

    static TypeSpec.Builder ofMessage(MessageLayout message) {
        Decoders generator = new Decoders(message.type(), message.block());
        generator.addRangeWraps();
        Access access = new Access(Memory.ofDecoder(), message.bigEndian());
        return generator.complete(
                access, MessageLayout.HEADER_SIZE, new Scans(message, access, generator.decoder).add());
    }

    static TypeSpec.Builder ofStruct(Form.Composite struct) {
        Decoders generator = new Decoders(struct.type(), struct.block());
        generator.decoder.addField(Encoders.bytesConstant(struct));
        generator.addOffsetWraps();
        generator.addRangeWraps();
        CodeBlock check = CodeBlock.builder()
                .addStatement(
                        "$T.skip(BYTES, offset, offset + length, offset, $S)",
                        Decoding.class,
                        struct.block().path())
                .addStatement("this.length = BYTES")
                .build();
        return generator.complete(new Access(Memory.ofDecoder(), struct.isBigEndian()), 0, check);
    }

    private void addOffsetWraps() {
        decoder.addMethod(wrap("the struct at {@code offset}")
                        .addParameter(Bytes.class, "buffer")
                        .addParameter(int.class, "offset")
                        .addStatement("return wrap(buffer, offset, BYTES)")
                        .build())
                .addMethod(wrap("the struct at {@code offset}")
                        .addParameter(Slice.class, "slice")
                        .addParameter(int.class, "offset")
                        .addStatement(read("slice", "length()", "offset", "BYTES"))
                        .build());
    }

    private void addRangeWraps() {
        decoder.addMethod(wrap("the start of a range")
                        .addParameter(Bytes.class, "buffer")
                        .addParameter(int.class, "offset")
                        .addParameter(int.class, "length")
                        .addStatement(read("buffer", "capacity()", "offset", "length"))
                        .build())
                .addMethod(wrap("the start of {@code slice}")
                        .addParameter(Slice.class, "slice")
                        .addStatement(read("slice", "length()", "0", "slice.length()"))
                        .build())
                .addMethod(MethodSpec.methodBuilder("encodedLength")
                        .addJavadoc("Returns the bytes that it takes; of a newer version, only those that are known.\n")
                        .addModifiers(Modifier.PUBLIC)
                        .returns(int.class)
                        .addStatement("return length")
                        .build());
    }

    private MethodSpec.Builder wrap(String what) {
        return MethodSpec.methodBuilder("wrap")
                .addJavadoc("Points this decoder at $L, and returns it.\n\n", what)
                .addJavadoc("@throws $T unless a whole {@code $L} is there\n", MessageException.class, block.path())
                .addModifiers(Modifier.PUBLIC)
                .returns(name);
    }

    private static CodeBlock read(String source, String capacity, String offset, String length) {
        return CodeBlock.of(
                "return wrap$$($1T.array($2L), $1T.buffer($2L), $1T.offset($2L), $2L.$3L, $4L, $5L)",
                Regions.class,
                source,
                capacity,
                offset,
                length);
    }

    private TypeSpec.Builder complete(Access access, int headerSize, CodeBlock scan) {
        new Readers(type, decoder, access)
                .addView(
                        new Readers.Scope(decoder, new Slots(block, false), "offset", headerSize),
                        CodeBlock.of("new $T().wrap$$(array, direct, offset, length, 0, length)", name));
        decoder.addMethod(MethodSpec.methodBuilder("overlaps$")
                        .returns(boolean.class)
                        .addParameter(Bytes.class, "target")
                        .addParameter(int.class, "index")
                        .addStatement(
                                "return $T.overlaps(array, direct, offset, length, target, index)", Decoding.class)
                        .build())
                .addMethod(attach(headerSize))
                .addMethod(MethodSpec.methodBuilder("scan$")
                        .addModifiers(Modifier.PRIVATE)
                        .addParameter(int.class, "offset")
                        .addParameter(int.class, "length")
                        .addCode(scan)
                        .build());
        return access.memory().addTo(decoder);
    }

    private MethodSpec attach(int headerSize) {
        return MethodSpec.methodBuilder("wrap$")
                .addAnnotation(Encoders.SAME_MEMORY)
                .addModifiers(Modifier.PRIVATE)
                .returns(name)
                .addParameter(Memory.ARRAY, "array")
                .addParameter(ByteBuffer.class, "direct")
                .addParameter(int.class, "origin")
                .addParameter(int.class, "capacity")
                .addParameter(int.class, "index")
                .addParameter(int.class, "length")
                .beginControlFlow("if (this.array != array || (array == null && this.direct != direct))")
                .addStatement("this.array = array")
                .addStatement("this.direct = direct")
                .endControlFlow()
                .addCode(Memory.locate("index", headerSize + block.lengthIn(0)))
                .addStatement("offset = start")
                .beginControlFlow("try")
                .addStatement("$T.checkRange(index, length, capacity, $S)", Decoding.class, block.path())
                .addStatement("scan$$(start, length)")
                .nextControlFlow("catch ($T e)", MessageException.class)
                .addComment("Bytes that were refused must not be read.")
                .addStatement("this.array = null")
                .addStatement("this.direct = NOTHING")
                .addCode(new Slots(block, false).forget())
                .addStatement("throw e")
                .endControlFlow()
                .addStatement("return this")
                .build();
    }
}
