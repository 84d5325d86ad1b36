package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.message.MessageDecoder;
import dev.morsel.message.MessageException;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;

/** Generates the decoder of a message or a struct. */
final class Decoders {
    private final Declaration type;
    private final Slots slots;
    private final ClassText decoder;
    private final Access access;
    private final boolean isWide;

    private Decoders(Declaration type, Block block, boolean isBigEndian, boolean isWide) {
        this.type = type;
        this.slots = Slots.ofMessage(block);
        this.decoder = new ClassText(type.name().generated("Decoder"), UnqualifiedNames.in(block));
        this.access = new Access(Memory.ofDecoder(), isBigEndian);
        this.isWide = isWide;
        decoder.documented(
                "Creates a decoder that has nothing to read until {@code wrap}.",
                decoder.simpleName() + "()",
                new Lines().add(call("super", quoted(block.path()), slots.size()) + ";", Memory.NO_MEMORY));
    }

    static GeneratedFile ofMessage(MessageLayout message) {
        Decoders generator = new Decoders(message.type(), message.block(), message.bigEndian(), Memory.isWide(message));
        return generator.complete(
                MessageLayout.HEADER_SIZE, new Scans(message, generator.access, generator.decoder).add());
    }

    static GeneratedFile ofStruct(Form.Composite struct) {
        Decoders generator = new Decoders(struct.type(), struct.block(), struct.isBigEndian(), false);
        Encoders.addBytesConstant(generator.decoder, struct);
        String what = "the struct at {@code offset}";
        generator.addWrap(what, Calls.BYTES + " buffer, int offset", "buffer, offset, BYTES", 0);
        generator.addWrap(what, TypeText.SLICE + " slice, int offset", "slice, offset, BYTES", 0);
        return generator.complete(
                0,
                new Lines()
                        .add("end = "
                                + call(
                                        "skip$",
                                        "BYTES, start",
                                        quoted(struct.block().path())) + ";"));
    }

    private void addWrap(String what, String parameters, String range, int headerSize) {
        Block block = slots.block();
        decoder.documented(
                "Points this decoder at " + what + ", and returns it. It throws a {@link "
                        + TypeText.of(MessageException.class) + "} unless a whole {@code " + block.path()
                        + "} is there.",
                decoder.self() + " wrap(" + parameters + ")",
                new Lines()
                        .add("int start = " + call("wrap$", range, headerSize + block.lengthIn(0), isWide) + ";")
                        .add("return scan$(start);"));
    }

    private GeneratedFile complete(int headerSize, Lines scan) {
        addWrap(
                "the start of a range",
                Calls.BYTES + " buffer, int offset, int length",
                "buffer, offset, length",
                headerSize);
        addWrap("the start of {@code slice}", TypeText.SLICE + " slice", "slice, 0, slice.length()", headerSize);
        new Readers(type, decoder, access, headerSize > 0)
                .addView(
                        new Readers.Scope(decoder, slots, "offset", headerSize),
                        "new " + decoder.self() + "().wrap(whole$())");
        decoder.internal("private " + decoder.self() + " scan$(int start)", scan.add("return this;"));
        access.memory().addTo(decoder);
        return decoder.toFile(
                type,
                "Reads a {@link " + TypeText.of(type.name())
                        + "} in any order. It is reusable, and belongs to one thread.",
                "final class " + decoder.simpleName() + " extends " + TypeText.of(MessageDecoder.class) + " implements "
                        + TypeText.view(type.name()));
    }
}
