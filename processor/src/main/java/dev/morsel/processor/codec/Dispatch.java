package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.codec.Calls.decoding;
import static dev.morsel.processor.codec.Calls.encoding;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.message.MessageException;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.SourceFiles;
import dev.morsel.processor.source.TypeText;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Generates the handler, the dispatcher and the encoder of a schema. */
record Dispatch(Declaration schema, List<MessageLayout> messages) {
    private static final String RANGE = Calls.BYTES + " buffer, int offset, int length";

    GeneratedFile handler() {
        Lines members = new Lines();
        for (MessageLayout message : messages) {
            QualifiedName name = message.type().name();
            members.member(new Lines()
                    .add("/** Handles a {@link " + TypeText.of(name) + "}. */")
                    .add("void " + callback(message) + "(" + TypeText.view(name) + " message);"));
        }
        members.member(new Lines()
                .add("/** Handles a message of another schema, or of a later version of this one. */")
                .add("void onUnknown(int schemaId, int templateId, " + RANGE + ");"));
        String summary = "Takes the messages of {@link " + TypeText.of(schema.name()) + "} from a {@link "
                + TypeText.of(generated("Dispatcher")) + "}. What it is given is valid only during the call.";
        QualifiedName name = generated("Handler");
        return SourceFiles.of(schema, name, List.of(), summary, "interface " + name.simpleName(), members);
    }

    GeneratedFile dispatcher() {
        String handler = TypeText.of(generated("Handler"));
        ClassText dispatcher = new ClassText(generated("Dispatcher"));
        dispatcher.field("private final " + handler + " handler;");
        addHolders(dispatcher, "Decoder");
        dispatcher.documented(
                "Creates a dispatcher that calls {@code handler}.",
                dispatcher.simpleName() + "(" + handler + " handler)",
                new Lines()
                        .add("this.handler = " + call(Objects.class, "requireNonNull", "handler", quoted("handler"))
                                + ";"));
        dispatcher.implementation(
                "void onMessage(" + RANGE + ", " + TypeText.of(Header.class) + " header)",
                new Lines().add("dispatch(buffer, offset, length);"));
        dispatcher.documented(
                "Dispatches the message in a range, wherever it came from. If it is malformed, a {@link "
                        + TypeText.of(MessageException.class) + "} is thrown and the handler is not called.",
                "void dispatch(" + RANGE + ")",
                dispatch());
        return dispatcher.toFile(
                schema,
                "Decodes each message and passes it to a {@link " + handler + "}. It belongs to one thread.",
                "final class " + dispatcher.simpleName() + " implements " + TypeText.of(MessageHandler.class));
    }

    GeneratedFile encoder() {
        ClassText encoder = new ClassText(generated("Encoder"));
        addHolders(encoder, "Encoder");
        encoder.documented("Creates an encoder.", encoder.simpleName() + "()", new Lines());
        for (Source source : Source.values()) {
            encoder.implementation(
                    WholeMethods.encodedLength(schema, source), choose(source, "encodedLength(message)"));
            encoder.implementation(
                    WholeMethods.encode(schema, source), choose(source, "encode(buffer, offset, message)"));
        }
        return encoder.toFile(
                schema,
                Encoders.summary(schema),
                "final class " + encoder.simpleName() + Encoders.implementsEncoder(schema));
    }

    private Lines dispatch() {
        Declaration.SchemaOptions options = schema.schema().orElseThrow();
        String name = quoted(schema.name().simpleName());
        String order = TypeText.of(ByteOrder.class) + (options.bigEndian() ? ".BIG_ENDIAN" : ".LITTLE_ENDIAN");
        Lines cases = new Lines();
        for (MessageLayout message : messages) {
            cases.add("case " + message.templateId() + " -> handler." + callback(message) + "("
                    + holder(message, "Decoder") + ".wrap(buffer, offset, length));");
        }
        cases.block(
                "default ->",
                new Lines()
                        .add(decoding("checkFinished", "schemaId, templateId", name) + ";")
                        .add("handler.onUnknown(schemaId, templateId, buffer, offset, length);"));
        return new Lines()
                .add(decoding("checkHeader", "offset, length, buffer.capacity()", name) + ";")
                .add("int templateId = (char) buffer.getShort(offset + 2, " + order + ");")
                .add("int schemaId = (char) buffer.getShort(offset + 4, " + order + ");")
                .block("switch (schemaId == " + options.id() + " ? templateId : -1)", cases);
    }

    private Lines choose(Source source, String method) {
        Lines code = new Lines();
        for (MessageLayout message : messages) {
            code.when(
                    source.variable() + " instanceof " + source.type(message.type()) + " message",
                    "return " + holder(message, "Encoder") + "." + method + ";");
        }
        return code.add("throw "
                + encoding(
                        "notInSchema", source.variable(), quoted(schema.name().simpleName())) + ";");
    }

    private void addHolders(ClassText type, String suffix) {
        for (MessageLayout message : messages) {
            String held = TypeText.of(message.type().name().generated(suffix));
            type.holder(held, holder(message, suffix), "new " + held + "()");
        }
    }

    private static String holder(MessageLayout message, String suffix) {
        return suffix.toLowerCase(Locale.ROOT) + "Of" + message.type().name().simpleName();
    }

    private static String callback(MessageLayout message) {
        return "on" + message.type().name().simpleName();
    }

    private QualifiedName generated(String suffix) {
        return schema.name().generated(suffix);
    }
}
