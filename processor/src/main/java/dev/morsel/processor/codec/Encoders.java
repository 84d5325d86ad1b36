package dev.morsel.processor.codec;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.bytes.Bytes;
import dev.morsel.message.Encoder;
import dev.morsel.message.Encoding;
import dev.morsel.message.Unset;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Generates the encoder of a message or a struct. */
final class Encoders {
    /** Storing a reference costs a GC barrier, so flyweights first ask whether it is the same one. */
    static final AnnotationSpec SAME_MEMORY = AnnotationSpec.builder(SuppressWarnings.class)
            .addMember("value", "$S", "ReferenceEquality")
            .build();

    private final ClassName name;
    private final TypeSpec.Builder encoder;
    private final Access access;
    private final Helpers helpers;
    private final List<ClassName> nestedNames = new ArrayList<>();
    private final Map<QualifiedName, ClassName> reorderedStructs = new HashMap<>();

    private Encoders(Declaration type, Block block, boolean isBigEndian) {
        this.name = JavaTypes.generated(type.name(), "Encoder");
        this.encoder = flyweight(name, type, block);
        this.access = new Access(Memory.ofEncoder(), isBigEndian);
        this.helpers = new Helpers(encoder);
    }

    static TypeSpec.Builder ofMessage(MessageLayout message) {
        Encoders generator = new Encoders(message.type(), message.block(), message.bigEndian());
        generator.addMessage(message);
        return generator.encoder;
    }

    static TypeSpec.Builder ofStruct(Form.Composite struct) {
        Encoders generator = new Encoders(struct.type(), struct.block(), struct.isBigEndian());
        generator.addStruct(generator.encoder, generator.name, struct, generator.access);
        return generator.encoder;
    }

    static FieldSpec bytesConstant(Form.Composite struct) {
        return FieldSpec.builder(int.class, "BYTES", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .addJavadoc("The size of the struct.\n")
                .initializer("$L", struct.size())
                .build();
    }

    /** Starts a class that implements {@link Encoder} for {@code type}. */
    static TypeSpec.Builder implementing(ClassName name, Declaration type) {
        return TypeSpec.classBuilder(name)
                .addJavadoc(
                        "Writes a {@link $T}. It is reusable, and belongs to one thread.\n", JavaTypes.of(type.name()))
                .addModifiers(Modifier.FINAL)
                .addSuperinterface(ParameterizedTypeName.get(
                        ClassName.get(Encoder.class), JavaTypes.of(type.name()), JavaTypes.view(type.name())))
                .addMethod(MethodSpec.constructorBuilder()
                        .addJavadoc("Creates an encoder.\n")
                        .addModifiers(Modifier.PUBLIC)
                        .build());
    }

    static MethodSpec.Builder encodedLength(Declaration type, Source source) {
        return override("encodedLength").addParameter(source.type(type), source.variable());
    }

    static MethodSpec.Builder encode(Declaration type, Source source) {
        return at(override("encode")).addParameter(source.type(type), source.variable());
    }

    ClassName claimName(String stem) {
        ClassName nested = Names.nested(name, stem, "Encoder", nestedNames);
        nestedNames.add(nested);
        return nested;
    }

    void addNested(TypeSpec.Builder type) {
        encoder.addType(type.build());
    }

    /** Returns the struct's own encoder, or else a nested one in this encoder's byte order. */
    ClassName structEncoder(Form.Composite struct) {
        QualifiedName structName = struct.type().name();
        if (struct.isBigEndian() == access.isBigEndian()) {
            return JavaTypes.generated(structName, "Encoder");
        }
        ClassName nested = reorderedStructs.get(structName);
        if (nested == null) {
            nested = claimName((access.isBigEndian() ? "BigEndian" : "LittleEndian") + structName.simpleName());
            reorderedStructs.put(structName, nested);
            TypeSpec.Builder type =
                    flyweight(nested, struct.type(), struct.block()).addModifiers(Modifier.PUBLIC, Modifier.STATIC);
            addStruct(type, nested, struct, new Access(Memory.ofEncoder(), access.isBigEndian()));
            addNested(type);
        }
        return nested;
    }

    private static TypeSpec.Builder flyweight(ClassName name, Declaration type, Block block) {
        TypeSpec.Builder flyweight = implementing(name, type).addFields(Memory.fields());
        if (hasStructs(block)) {
            flyweight.addField(FieldSpec.builder(Bytes.class, "bytes", Modifier.PRIVATE)
                    .initializer("$T.nothing()", Encoding.class)
                    .build());
        }
        return flyweight.addField(int.class, "offset", Modifier.PRIVATE);
    }

    private static boolean hasStructs(Block block) {
        return block.descendants()
                .anyMatch(member -> member instanceof Member.Field field && field.form() instanceof Form.Composite);
    }

    private void addStruct(TypeSpec.Builder type, ClassName self, Form.Composite struct, Access own) {
        Block block = struct.block();
        type.addField(bytesConstant(struct))
                .addMethod(wrap(self, "Starts a struct at {@code offset}, with nothing set.")
                        .addStatement("return wrap(buffer, offset, $T.CLEAR)", Unset.class)
                        .build())
                .addMethod(wrap(self, "Points at the struct at {@code offset}, and clears or keeps what is there.")
                        .addParameter(Unset.class, "unset")
                        .addCode(start(block, 0))
                        .beginControlFlow("if (unset != $T.KEEP)", Unset.class)
                        .addCode(new Template(block, own).clear("start", 0, 0, block.length()))
                        .endControlFlow()
                        .addStatement("return this")
                        .build());
        Helpers ownHelpers = new Helpers(type);
        FieldSetters fields = new FieldSetters(type, self, new Stores(own, ownHelpers, "offset", 0), Optional.empty());
        block.fields().forEach(field -> fields.add(field, this::structEncoder));
        for (Source source : Source.values()) {
            type.addMethod(encodedLength(struct.type(), source)
                            .addStatement("return BYTES")
                            .build())
                    .addMethod(beginWhole(struct.type(), block, 0, source, self.equals(name))
                            .addCode(new WholeBlocks(source, own, ownHelpers).write(block, 0))
                            .addStatement("return BYTES")
                            .build());
        }
        own.memory().addTo(type);
    }

    private void addMessage(MessageLayout message) {
        Block block = message.block();
        boolean hasParts = !block.parts().isEmpty();
        int fixedSize = MessageLayout.HEADER_SIZE + block.length();
        UnsetFields unset =
                new UnsetFields(block, new Stores(access, helpers, "this.offset", MessageLayout.HEADER_SIZE));
        PartSetters parts = new PartSetters(encoder, name, access, helpers, block);
        MethodSpec.Builder wrap = wrap(
                        name, "Starts a message at {@code offset}, with nothing set. End it with {@link #finish()}.")
                .addCode(start(block, MessageLayout.HEADER_SIZE));
        if (hasParts) {
            encoder.addField(int.class, "limit", Modifier.PRIVATE).addField(int.class, "end", Modifier.PRIVATE);
            wrap.addStatement("end = origin + buffer.capacity()").addStatement("limit = start + $L", fixedSize);
        }
        if (!block.groups().isEmpty()) {
            wrap.beginControlFlow("if (part != $L)", parts.closed())
                    .addCode(parts.abandonGroups())
                    .endControlFlow();
        }
        encoder.addMethod(wrap.addStatement("part = 0")
                .addStatement(unfinished("start"))
                .addCode(unset.begin())
                .addStatement("return this")
                .build());
        FieldSetters fields = new FieldSetters(
                encoder, name, new Stores(access, helpers, "offset", MessageLayout.HEADER_SIZE), Optional.of(unset));
        block.fields().forEach(field -> fields.add(field, this::structEncoder));
        GroupEncoders groups = new GroupEncoders(this, access, helpers);
        parts.add(group -> groups.add(group, ""));
        encoder.addMethod(MethodSpec.methodBuilder("finish")
                .addJavadoc("Ends the message, clearing what was not set, and returns its length.\n")
                .addJavadoc("Until then, decoders refuse it.\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(int.class)
                .addStatement("close$$()")
                .addStatement("return $L", hasParts ? "limit - offset" : fixedSize)
                .build());
        for (Source source : Source.values()) {
            addWholeMessage(message, source, fixedSize);
        }
        encoder.addMethod(parts.close(
                unset.end().toBuilder().add(header(message, "offset")).build()));
        unset.addTo(encoder);
        access.memory().addTo(encoder);
    }

    private void addWholeMessage(MessageLayout message, Source source, int fixedSize) {
        Block block = message.block();
        boolean hasParts = !block.parts().isEmpty();
        CodeBlock length = hasParts
                ? CodeBlock.of(
                        "$T.total($L + length$$($L), $S)", Encoding.class, fixedSize, source.variable(), block.path())
                : CodeBlock.of("$L", fixedSize);
        MethodSpec.Builder encode = beginWhole(message.type(), block, MessageLayout.HEADER_SIZE, source, true);
        if (hasParts) {
            encode.addStatement("int end = $T.offset(buffer) + buffer.capacity()", Regions.class);
            new Measures(source).addMeasure(encoder, block, "length$");
        }
        encoder.addMethod(encodedLength(message.type(), source)
                        .addStatement("return $L", length)
                        .build())
                .addMethod(encode.addStatement(unfinished("at"))
                        .addCode(new WholeBlocks(source, access, helpers).write(block, MessageLayout.HEADER_SIZE))
                        .addCode(header(message, "at"))
                        .addStatement("return $L", hasParts ? "limit - at" : fixedSize)
                        .build());
    }

    private CodeBlock unfinished(String at) {
        return access.memory().put(Memory.Width.LONG, CodeBlock.of(at), CodeBlock.of("$T.UNFINISHED", Encoding.class));
    }

    private CodeBlock header(MessageLayout message, String at) {
        int[] numbers = {message.block().length(), message.templateId(), message.schemaId(), message.version()};
        long word = 0;
        for (int i = 0; i < numbers.length; i++) {
            word |= (long) numbers[i] << (Character.SIZE * (access.isBigEndian() ? 3 - i : i));
        }
        CodeBlock value = CodeBlock.of("0x$LL", HexFormat.of().withUpperCase().toHexDigits(word));
        return CodeBlock.builder()
                .add(
                        "// Block length $L, template $L, schema $L, version $L.\n",
                        numbers[0],
                        numbers[1],
                        numbers[2],
                        numbers[3])
                .addStatement(access.put(WirePrimitive.I64, CodeBlock.of(at), value))
                .build();
    }

    /** Returns statements that point the encoder at {@code offset} in {@code buffer}, which is the local {@code start}. */
    private static CodeBlock start(Block block, int headerSize) {
        CodeBlock.Builder code = CodeBlock.builder()
                .addStatement(checkStart(block, headerSize))
                // A claim's buffer is one object that moves, so its identity does not tell its memory or its bounds.
                .beginControlFlow(
                        "if ($1Larray != $2T.array(buffer) || direct != $2T.buffer(buffer))",
                        hasStructs(block) ? "bytes != buffer || " : "",
                        Regions.class)
                .add(hasStructs(block) ? "bytes = buffer;\n" : "");
        return code.addStatement("array = $T.array(buffer)", Regions.class)
                .addStatement("direct = $T.buffer(buffer)", Regions.class)
                .endControlFlow()
                .addStatement("int origin = $T.offset(buffer)", Regions.class)
                .add(Memory.locate("offset", headerSize + block.length()))
                .addStatement("this.offset = start")
                .build();
    }

    /** Starts {@code encode}, with the memory in variables and the place of {@code offset} in {@code at}. */
    private static MethodSpec.Builder beginWhole(
            Declaration type, Block block, int headerSize, Source source, boolean seesDecoder) {
        MethodSpec.Builder method = encode(type, source);
        if (source == Source.VIEW && seesDecoder) {
            method.beginControlFlow(
                            "if (view instanceof $T decoder && decoder.overlaps$$(buffer, offset))",
                            JavaTypes.generated(type.name(), "Decoder"))
                    .addStatement("throw $T.overlap($S)", Encoding.class, block.path())
                    .endControlFlow();
        }
        int size = headerSize + block.length();
        return method.addStatement(checkStart(block, headerSize))
                .addStatement("byte[] array = $T.array(buffer)", Regions.class)
                .addStatement("$T direct = $T.buffer(buffer)", ByteBuffer.class, Regions.class)
                .addStatement("int at = $1T.bounded($1T.offset(buffer) + offset, $2L)", Regions.class, size);
    }

    private static CodeBlock checkStart(Block block, int headerSize) {
        return CodeBlock.of(
                "$T.checkStart(buffer, offset, $L, $S)", Encoding.class, headerSize + block.length(), block.path());
    }

    private static MethodSpec.Builder wrap(ClassName self, String summary) {
        return at(MethodSpec.methodBuilder("wrap"))
                .addJavadoc("$L\n", summary)
                .addModifiers(Modifier.PUBLIC)
                .returns(self);
    }

    private static MethodSpec.Builder at(MethodSpec.Builder method) {
        return method.addParameter(Bytes.class, "buffer").addParameter(int.class, "offset");
    }

    private static MethodSpec.Builder override(String name) {
        return MethodSpec.methodBuilder(name)
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(int.class);
    }
}
