package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.bytes.Bytes;
import dev.morsel.message.Decoding;
import dev.morsel.message.Encoding;
import dev.morsel.message.MessageException;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/** Generates the handler, the dispatcher and the encoder of a schema. */
record Dispatch(Declaration schema, List<MessageLayout> messages) {
    TypeSpec.Builder handler() {
        TypeSpec.Builder handler = TypeSpec.interfaceBuilder(generated("Handler"))
                .addJavadoc(
                        "Takes the messages of {@link $T} from a {@link $T}. What it is given is valid only during the call.\n",
                        JavaTypes.of(schema.name()),
                        generated("Dispatcher"));
        for (MessageLayout message : messages) {
            handler.addMethod(MethodSpec.methodBuilder(callback(message))
                    .addJavadoc(
                            "Handles a {@link $T}.\n",
                            JavaTypes.of(message.type().name()))
                    .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
                    .addParameter(JavaTypes.view(message.type().name()), "message")
                    .build());
        }
        return handler.addMethod(range(MethodSpec.methodBuilder("onUnknown")
                        .addJavadoc("Handles a message of another schema, or of a later version of this one.\n")
                        .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
                        .addParameter(int.class, "schemaId")
                        .addParameter(int.class, "templateId"))
                .build());
    }

    TypeSpec.Builder dispatcher() {
        ClassName handler = generated("Handler");
        TypeSpec.Builder dispatcher = TypeSpec.classBuilder(generated("Dispatcher"))
                .addJavadoc("Decodes each message and passes it to a {@link $T}. It belongs to one thread.\n", handler)
                .addModifiers(Modifier.FINAL)
                .addSuperinterface(MessageHandler.class)
                .addField(handler, "handler", Modifier.PRIVATE, Modifier.FINAL)
                .addMethod(MethodSpec.constructorBuilder()
                        .addJavadoc("Creates a dispatcher that calls {@code handler}.\n")
                        .addModifiers(Modifier.PUBLIC)
                        .addParameter(handler, "handler")
                        .addStatement("this.handler = $T.requireNonNull(handler, $S)", Objects.class, "handler")
                        .build())
                .addMethod(range(MethodSpec.methodBuilder("onMessage"))
                        .addAnnotation(Override.class)
                        .addModifiers(Modifier.PUBLIC)
                        .addParameter(Header.class, "header")
                        .addStatement("dispatch(buffer, offset, length)")
                        .build());
        addHolders(dispatcher, "Decoder");
        return dispatcher.addMethod(dispatch());
    }

    private MethodSpec dispatch() {
        Declaration.SchemaOptions options = schema.schema().orElseThrow();
        String name = schema.name().simpleName();
        CodeBlock order = CodeBlock.of("$T.$L", ByteOrder.class, options.bigEndian() ? "BIG_ENDIAN" : "LITTLE_ENDIAN");
        CodeBlock unknown = CodeBlock.of("handler.onUnknown(schemaId, templateId, buffer, offset, length)");
        MethodSpec.Builder method = range(MethodSpec.methodBuilder("dispatch"))
                .addJavadoc("Dispatches the message in a range, wherever it came from.\n\n")
                .addJavadoc(
                        "@throws $T if it is malformed, in which case the handler is not called\n",
                        MessageException.class)
                .addModifiers(Modifier.PUBLIC)
                .addStatement("$T.checkRange(offset, length, buffer.capacity(), $S)", Decoding.class, name)
                .addStatement("$T.skip($L, 0, length, 0, $S)", Decoding.class, MessageLayout.HEADER_SIZE, name)
                .addStatement("int templateId = (char) buffer.getShort(offset + 2, $L)", order)
                .addStatement("int schemaId = (char) buffer.getShort(offset + 4, $L)", order)
                .beginControlFlow("switch (schemaId == $L ? templateId : -1)", options.id());
        for (MessageLayout message : messages) {
            method.addStatement(
                    "case $L -> handler.$L($L.wrap(buffer, offset, length))",
                    message.templateId(),
                    callback(message),
                    holder(message, "Decoder"));
        }
        return method.beginControlFlow("default ->")
                .addStatement("$T.checkFinished(schemaId, templateId, $S)", Decoding.class, name)
                .addStatement(unknown)
                .endControlFlow()
                .endControlFlow()
                .build();
    }

    TypeSpec.Builder encoder() {
        TypeSpec.Builder encoder = Encoders.implementing(generated("Encoder"), schema);
        addHolders(encoder, "Encoder");
        for (Source source : Source.values()) {
            encoder.addMethod(choose(Encoders.encodedLength(schema, source), source, "encodedLength(message)"))
                    .addMethod(choose(Encoders.encode(schema, source), source, "encode(buffer, offset, message)"));
        }
        return encoder;
    }

    private MethodSpec choose(MethodSpec.Builder method, Source source, String call) {
        for (MessageLayout message : messages) {
            method.beginControlFlow("if ($L instanceof $T message)", source.variable(), source.type(message.type()))
                    .addStatement("return $L.$L", holder(message, "Encoder"), call)
                    .endControlFlow();
        }
        return method.addStatement(
                        "throw $T.notInSchema($L, $S)",
                        Encoding.class,
                        source.variable(),
                        schema.name().simpleName())
                .build();
    }

    private void addHolders(TypeSpec.Builder type, String suffix) {
        for (MessageLayout message : messages) {
            ClassName held = JavaTypes.generated(message.type().name(), suffix);
            type.addField(FieldSpec.builder(held, holder(message, suffix), Modifier.PRIVATE, Modifier.FINAL)
                    .initializer("new $T()", held)
                    .build());
        }
    }

    private static String holder(MessageLayout message, String suffix) {
        return suffix.toLowerCase(Locale.ROOT) + "Of" + message.type().name().simpleName();
    }

    private static String callback(MessageLayout message) {
        return "on" + message.type().name().simpleName();
    }

    private static MethodSpec.Builder range(MethodSpec.Builder method) {
        return method.addParameter(Bytes.class, "buffer")
                .addParameter(int.class, "offset")
                .addParameter(int.class, "length");
    }

    private ClassName generated(String suffix) {
        return JavaTypes.generated(schema.name(), suffix);
    }
}
