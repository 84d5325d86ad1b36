package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.codec.Calls.encoding;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;

/** Writes the methods that measure and encode a whole record or view. */
record WholeMethods(ClassText encoder, Source source, Access access, Helpers helpers) {
    static String encodedLength(Declaration type, Source source) {
        return "int encodedLength(" + source.parameter(type) + ")";
    }

    static String encode(Declaration type, Source source) {
        return "int encode(" + Calls.BYTES + " buffer, int offset, " + source.parameter(type) + ")";
    }

    void addStruct(Form.Composite struct) {
        encoder.implementation(encodedLength(struct.type(), source), new Lines().add("return BYTES;"));
        encoder.implementation(
                encode(struct.type(), source),
                begin(struct.block(), 0)
                        .add(new WholeBlocks(source, access, helpers).write(struct.block(), 0))
                        .add("return BYTES;"));
    }

    void addMessage(MessageLayout message) {
        Block block = message.block();
        boolean hasParts = !block.parts().isEmpty();
        int fixedSize = MessageLayout.HEADER_SIZE + block.length();
        encoder.implementation(
                encodedLength(message.type(), source),
                hasParts
                        ? new Measures(source, helpers)
                                .measure(block, fixedSize)
                                .add("return " + encoding("total", "length", quoted(block.path())) + ";")
                        : new Lines().add("return " + fixedSize + ";"));

        Lines body = begin(block, MessageLayout.HEADER_SIZE);
        if (hasParts) {
            body.add("int end = " + encoding("end", "buffer") + ";");
        }
        encoder.implementation(
                encode(message.type(), source),
                body.add(access.memory().put(Memory.Width.LONG, "at", TypeText.of(Encoding.class) + ".UNFINISHED"))
                        .add(new WholeBlocks(source, access, helpers).write(block, MessageLayout.HEADER_SIZE))
                        .add(access.memory().put(Memory.Width.LONG, "at", Access.header(message, message.bigEndian())))
                        .add("return " + (hasParts ? "limit - at" : fixedSize) + ";"));
    }

    /** Returns statements that put the memory in variables, and the place of {@code offset} in {@code at}. */
    private Lines begin(Block block, int headerSize) {
        Lines code = new Lines()
                .add("int at = "
                        + encoding("start", "buffer, offset", headerSize + block.length(), quoted(block.path())) + ";")
                .add("byte[] array = " + call(Regions.class, "array", "buffer") + ";")
                .add(TypeText.of(ByteBuffer.class) + " direct = " + call(Regions.class, "buffer", "buffer") + ";");
        return source == Source.VIEW ? code.add(encoding("checkApart", "view, at", Memory.ARGUMENTS) + ";") : code;
    }
}
