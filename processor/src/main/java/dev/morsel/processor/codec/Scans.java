package dev.morsel.processor.codec;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.message.Decoding;
import dev.morsel.processor.codec.Slots.Slot;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.layout.WirePrimitive;
import java.util.Comparator;
import java.util.HexFormat;
import javax.lang.model.element.Modifier;

/** Writes the part of a decoder's {@code wrap} that checks each block, count and length, and notes where they stand. */
final class Scans {
    private static final CodeBlock START = CodeBlock.of("start");

    private final MessageLayout message;
    private final Access access;
    private final TypeSpec.Builder decoder;

    Scans(MessageLayout message, Access access, TypeSpec.Builder decoder) {
        this.message = message;
        this.access = access;
        this.decoder = decoder;
    }

    /** Adds the fields and methods for scanning; returns statements that scan the message at {@code offset}. */
    CodeBlock add() {
        Block block = message.block();
        Slots slots = new Slots(block, false);
        slots.names().forEach(name -> decoder.addField(int.class, name, Modifier.PRIVATE));
        CodeBlock.Builder code = CodeBlock.builder()
                .addStatement("int end = offset + length")
                .addStatement("int at = $L", skip(MessageLayout.HEADER_SIZE, "offset", block.path()))
                .addStatement("long header = $L", access.get(WirePrimitive.I64, CodeBlock.of("offset")))
                .beginControlFlow(
                        "if ((int) (header >>> 16) != 0x$L)",
                        HexFormat.of().withUpperCase().toHexDigits(ids()))
                .addStatement(
                        "throw $T.otherMessage($S, $L, $L, $L, $L)",
                        Decoding.class,
                        block.path(),
                        message.schemaId(),
                        message.templateId(),
                        header(2),
                        header(1))
                .endControlFlow();
        if (block.descendants().anyMatch(member -> member.since() > 0)) {
            decoder.addField(int.class, "version", Modifier.PRIVATE);
            code.addStatement("version = $L", header(3));
        }
        if (block.groups().stream().anyMatch(Slots::hasFrames)) {
            decoder.addField(FieldSpec.builder(int[].class, "tape", Modifier.PRIVATE)
                            .initializer("{}")
                            .build())
                    .addField(int.class, "tapeSize", Modifier.PRIVATE);
            code.addStatement("tapeSize = 0");
        }
        code.addStatement("int block = $L", blockLength(block, header(0), "", "offset"))
                .addStatement("at = $L", skip("block", "at", block.path()))
                .add(parts(slots, "scan"));
        return code.addStatement("this.length = at - offset").build();
    }

    /** Returns the middle of the header, which holds the template id and then the schema id. */
    private int ids() {
        return access.isBigEndian()
                ? message.templateId() << 16 | message.schemaId()
                : message.schemaId() << 16 | message.templateId();
    }

    /** Returns one of the header's four numbers. */
    private CodeBlock header(int index) {
        int shift = Character.SIZE * (access.isBigEndian() ? 3 - index : index);
        return shift == 0 ? CodeBlock.of("(char) header") : CodeBlock.of("(char) (header >>> $L)", shift);
    }

    private CodeBlock parts(Slots slots, String prefix) {
        CodeBlock.Builder calls = CodeBlock.builder();
        for (Member.Part part : slots.block().parts()) {
            String name = prefix + "$" + part.name();
            MethodSpec.Builder method = MethodSpec.methodBuilder(name)
                    .addModifiers(Modifier.PRIVATE)
                    .returns(int.class)
                    .addParameter(int.class, "start")
                    .addParameter(int.class, "end");
            if (slots.isOnTape()) {
                method.addParameter(int.class, "frame");
            }
            if (part.since() > 0) {
                method.beginControlFlow("if (version < $L)", part.since())
                        .addStatement("$L = start", slots.of(part, Slot.AT))
                        .addStatement("$L = 0", slots.of(part, Slot.COUNT))
                        .addStatement("return start")
                        .endControlFlow();
            }
            method.addStatement("int at = $L", skip(part.headerSize(), "start", part.path()));
            if (part instanceof Member.Group group) {
                group(method, slots, group, name);
            } else {
                WirePrimitive length = ((Member.Data) part).length();
                method.addStatement("long count = $L", access.get(length, START))
                        .addStatement("$L = at", slots.of(part, Slot.AT))
                        .addStatement("$L = (int) count", slots.of(part, Slot.COUNT))
                        .addStatement("return $L", skip("count", "at", part.path()));
            }
            decoder.addMethod(method.build());
            calls.addStatement("at = $L(at, end$L)", name, slots.isOnTape() ? ", entry" : "");
        }
        return calls.build();
    }

    private void group(MethodSpec.Builder method, Slots slots, Member.Group group, String name) {
        Block entry = group.entry();
        CodeBlock length;
        if (group.isStandard()) {
            String low = "(header & 0xFFFF)";
            String high = "(header >>> 16)";
            method.addStatement("int header = $L", access.get(WirePrimitive.I32, START))
                    .addStatement("long count = $L", access.isBigEndian() ? low : high);
            length = CodeBlock.of(access.isBigEndian() ? high : low);
        } else {
            method.addStatement("int header = $L", access.get(WirePrimitive.U16, START))
                    .addStatement(
                            "long count = $L", access.get(group.count(), Memory.plus("start", group.countOffset())));
            length = CodeBlock.of("header");
        }
        method.addStatement("int block = $L", blockLength(entry, length, " || count == 0", "start"))
                .addStatement("$L = (int) count", slots.of(group, Slot.COUNT));
        if (!Slots.hasFrames(group)) {
            method.addStatement("$L = at", slots.of(group, Slot.AT))
                    .addStatement("$L = block", slots.of(group, Slot.STRIDE))
                    .addStatement("return $L", skip("count * block", "at", group.path()));
            return;
        }
        Slots frames = new Slots(entry, true);
        method.addComment("Nothing is sized by a count that the bytes cannot hold.")
                .addStatement(skip("count * (block + " + entry.leastPartsSize() + ")", "at", group.path()))
                .addStatement("int first = tapeSize")
                .addStatement("long last = first + count * $L", frames.frameSize())
                .beginControlFlow("if (last > tape.length)")
                .addStatement("tape = $T.grow(tape, last, start - offset, $S)", Decoding.class, group.path())
                .endControlFlow()
                .addStatement("tapeSize = (int) last")
                .addStatement("$L = first", slots.of(group, Slot.AT))
                .addComment("With !=, HotSpot does not set the loop up for more entries than groups tend to have.")
                .beginControlFlow("for (int entry = first; entry != (int) last; entry += $L)", frames.frameSize())
                .addStatement("tape[entry] = at")
                .addStatement("at = $L", skip("block", "at", group.path()))
                .addCode(parts(frames, name))
                .endControlFlow()
                .addStatement("return at");
    }

    /** Returns the checked length of a block. The usual one is spelt out, since the JIT makes much of a constant. */
    private static CodeBlock blockLength(Block block, CodeBlock onWire, String orIsUnused, String at) {
        CodeBlock.Builder needed = CodeBlock.builder();
        block.stored().stream()
                .map(Member.Field::since)
                .filter(since -> since > 0)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .forEach(since -> needed.add("version >= $L ? $L : ", since, block.lengthIn(since)));
        needed.add("$L", block.lengthIn(0));
        return CodeBlock.of(
                "$1L == $2L$3L ? $2L : $4T.checkBlock($1L, $5L, $6L, offset, $7S)",
                onWire,
                block.length(),
                orIsUnused,
                Decoding.class,
                needed.build(),
                at,
                block.path());
    }

    private static CodeBlock skip(Object size, String at, String path) {
        return CodeBlock.of("$T.skip($L, $L, end, offset, $S)", Decoding.class, size, at, path);
    }
}
