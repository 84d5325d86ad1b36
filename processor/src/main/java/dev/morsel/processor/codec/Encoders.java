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
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.support.Regions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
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
    private final List<ClassName> nestedNames = new ArrayList<>();
    private final Map<QualifiedName, ClassName> reorderedStructs = new HashMap<>();

    private Encoders(Declaration type, boolean isBigEndian) {
        this.name = JavaTypes.generated(type.name(), "Encoder");
        this.encoder = flyweight(name, type);
        this.access = new Access(isBigEndian);
    }

    static TypeSpec.Builder ofMessage(MessageLayout message) {
        Encoders generator = new Encoders(message.type(), message.bigEndian());
        generator.addMessage(message);
        return generator.encoder;
    }

    static TypeSpec.Builder ofStruct(Form.Composite struct) {
        Encoders generator = new Encoders(struct.type(), struct.isBigEndian());
        generator.addStruct(generator.encoder, generator.name, struct);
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
            TypeSpec.Builder type = flyweight(nested, struct.type()).addModifiers(Modifier.PUBLIC, Modifier.STATIC);
            addStruct(type, nested, struct);
            addNested(type);
        }
        return nested;
    }

    private static TypeSpec.Builder flyweight(ClassName name, Declaration type) {
        return implementing(name, type)
                .addField(FieldSpec.builder(Bytes.class, "bytes", Modifier.PRIVATE)
                        .initializer("$T.nothing()", Encoding.class)
                        .build())
                .addFields(Access.MEMORY)
                .addField(int.class, "origin", Modifier.PRIVATE)
                .addField(int.class, "offset", Modifier.PRIVATE);
    }

    private void addStruct(TypeSpec.Builder type, ClassName self, Form.Composite struct) {
        Block block = struct.block();
        type.addField(bytesConstant(struct))
                .addMethod(wrap(self, "Starts a struct at {@code offset}, with nothing set.")
                        .addStatement("return wrap(buffer, offset, $T.CLEAR)", Unset.class)
                        .build())
                .addMethod(wrap(self, "Points at the struct at {@code offset}, and clears or keeps what is there.")
                        .addParameter(Unset.class, "unset")
                        .addStatement("int start = start$$(buffer, offset)")
                        .beginControlFlow("if (unset != $T.KEEP)", Unset.class)
                        .addStatement("clear$$(array, direct, start)")
                        .endControlFlow()
                        .addStatement("return this")
                        .build());
        FieldSetters fields = new FieldSetters(type, self, access, "offset", 0);
        block.fields().forEach(field -> fields.add(field, this::structEncoder));
        for (Source source : Source.values()) {
            type.addMethod(encodedLength(struct.type(), source)
                            .addStatement("return BYTES")
                            .build())
                    .addMethod(copy(struct.type(), block, source, self.equals(name))
                            .addStatement("return BYTES")
                            .build());
        }
        type.addMethod(start(block, 0, CodeBlock.of(""))
                        .addStatement("return start")
                        .build())
                .addMethod(new Template(block, access).method());
    }

    private void addMessage(MessageLayout message) {
        Block block = message.block();
        boolean hasParts = !block.parts().isEmpty();
        int fixedSize = MessageLayout.HEADER_SIZE + block.length();
        encoder.addMethod(
                wrap(name, "Starts a message at {@code offset}, with nothing set. End it with {@link #finish()}.")
                        .addStatement("int start = start$$(buffer, offset)")
                        .addStatement("clear$$(array, direct, start + $L)", MessageLayout.HEADER_SIZE)
                        .addStatement("return this")
                        .build());
        FieldSetters fields = new FieldSetters(encoder, name, access, "offset", MessageLayout.HEADER_SIZE);
        block.fields().forEach(field -> fields.add(field, this::structEncoder));
        MethodSpec.Builder finish = MethodSpec.methodBuilder("finish")
                .addJavadoc("Ends the message, leaving empty what was not written, and returns its length.\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(int.class);
        CodeBlock setEnd = CodeBlock.of(hasParts ? "end = origin + buffer.capacity();\n" : "");
        MethodSpec.Builder start = start(block, MessageLayout.HEADER_SIZE, setEnd);
        if (hasParts) {
            PartSetters parts = new PartSetters(encoder, name, access, block);
            GroupEncoders groups = new GroupEncoders(this, access);
            encoder.addField(int.class, "limit", Modifier.PRIVATE).addField(int.class, "end", Modifier.PRIVATE);
            parts.add(group -> groups.add(group, ""));
            if (!block.groups().isEmpty()) {
                start.beginControlFlow("if (part != $L)", parts.closed())
                        .addCode(parts.abandonGroups())
                        .endControlFlow();
            }
            start.addStatement("part = 0").addStatement("limit = start + $L", fixedSize);
            finish.addStatement("close$$()").addStatement("return limit - offset");
        } else {
            finish.addStatement("return $L", fixedSize);
        }
        encoder.addMethod(finish.build());
        for (Source source : Source.values()) {
            CodeBlock length = hasParts
                    ? CodeBlock.of(
                            "$T.total($L + length$$($L), $S)",
                            Encoding.class,
                            fixedSize,
                            source.variable(),
                            block.path())
                    : CodeBlock.of("$L", fixedSize);
            encoder.addMethod(encodedLength(message.type(), source)
                            .addStatement("return $L", length)
                            .build())
                    .addMethod(copy(message.type(), block, source, true)
                            .addStatement("return finish()")
                            .build());
            if (hasParts) {
                new Copies(source).addMeasure(encoder, block, "length$");
            }
        }
        encoder.addMethod(start.addCode(header(message))
                        .addStatement("return start")
                        .build())
                .addMethod(new Template(block, access).method());
    }

    private CodeBlock header(MessageLayout message) {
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
                .addStatement(access.put(WirePrimitive.I64, CodeBlock.of("start"), value))
                .build();
    }

    /** Starts {@code start$(buffer, offset)}, which points the encoder at the local {@code start}. */
    private static MethodSpec.Builder start(Block block, int headerSize, CodeBlock setEnd) {
        return at(MethodSpec.methodBuilder("start$"))
                .addModifiers(Modifier.PRIVATE)
                .returns(int.class)
                .addStatement(
                        "$T.checkStart(buffer, offset, $L, $S)",
                        Encoding.class,
                        headerSize + block.length(),
                        block.path())
                // A claim's buffer is one object that moves, so its identity does not tell its memory or its bounds.
                .beginControlFlow(
                        "if (bytes != buffer || direct != $1T.buffer(buffer) || array != $1T.array(buffer))",
                        Regions.class)
                .addStatement("bytes = buffer")
                .addStatement("array = $T.array(buffer)", Regions.class)
                .addStatement("direct = $T.buffer(buffer)", Regions.class)
                .endControlFlow()
                .addStatement("origin = $T.offset(buffer)", Regions.class)
                .addCode(setEnd)
                .addStatement("int start = origin + offset")
                .addStatement("this.offset = start");
    }

    private static MethodSpec.Builder copy(Declaration type, Block block, Source source, boolean seesDecoder) {
        MethodSpec.Builder method = encode(type, source);
        if (source == Source.VIEW && seesDecoder) {
            method.beginControlFlow(
                            "if (view instanceof $T decoder && decoder.overlaps$$(buffer, offset))",
                            JavaTypes.generated(type.name(), "Decoder"))
                    .addStatement("throw $T.overlap($S)", Encoding.class, block.path())
                    .endControlFlow();
        }
        return method.addStatement("$L(buffer, offset)", Template.isDense(block) ? "start$" : "wrap")
                .addCode(new Copies(source).copy(block));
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
