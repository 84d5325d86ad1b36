package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.message.Encoder;
import dev.morsel.message.GroupEncoder;
import dev.morsel.message.MessageEncoder;
import dev.morsel.message.PartsEncoder;
import dev.morsel.message.StructEncoder;
import dev.morsel.message.Unset;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import java.util.HashMap;
import java.util.Map;

/** Generates the encoder of a message or a struct, with the classes in it. */
final class Encoders {
    private final ClassText encoder;
    private final Access access;
    private final Helpers helpers;
    private final Map<QualifiedName, String> reorderedStructs = new HashMap<>();

    private Encoders(Declaration type, Block block, boolean isBigEndian) {
        this.encoder = new ClassText(type.name().generated("Encoder"), UnqualifiedNames.in(block));
        this.access = new Access(Memory.ofEncoder(), isBigEndian);
        this.helpers = new Helpers(encoder);
    }

    static GeneratedFile ofMessage(MessageLayout message) {
        Encoders generator = new Encoders(message.type(), message.block(), message.bigEndian());
        generator.addMessage(message);
        return generator.toFile(message.type(), MessageEncoder.class);
    }

    static GeneratedFile ofStruct(Form.Composite struct) {
        Encoders generator = new Encoders(struct.type(), struct.block(), struct.isBigEndian());
        generator.addStruct(generator.encoder, struct);
        return generator.toFile(struct.type(), StructEncoder.class);
    }

    static void addBytesConstant(ClassText type, Form.Composite struct) {
        type.field("/** The size of the struct. */", "public static final int BYTES = " + struct.size() + ";");
    }

    static String summary(Declaration type) {
        return "Writes a {@link " + TypeText.of(type.name()) + "}. It is reusable, and belongs to one thread.";
    }

    /** Returns the end of a class's declaration, which says that it is the {@link Encoder} of {@code type}. */
    static String implementsEncoder(Declaration type) {
        return " implements " + TypeText.of(Encoder.class) + "<" + TypeText.of(type.name()) + ", "
                + TypeText.view(type.name()) + ">";
    }

    private GeneratedFile toFile(Declaration type, Class<?> base) {
        access.memory().addTo(encoder);
        return encoder.toFile(type, summary(type), declare(encoder, base) + implementsEncoder(type));
    }

    private void addMessage(MessageLayout message) {
        Block block = message.block();
        boolean isWide = Memory.isWide(message);
        PartSetters parts = new PartSetters(encoder, access, block, 0);
        String header = "// Block length " + block.length() + ", template " + message.templateId() + ", schema "
                + message.schemaId() + ", version " + message.version() + ".";
        addConstructor(
                encoder,
                new Lines().add(header),
                quoted(block.path()) + ", " + Access.header(message, message.bigEndian()) + parts.describe());
        int size = MessageLayout.HEADER_SIZE + block.length();
        String start = call("wrap$", "buffer, offset", size);
        if (isWide) {
            start = call("stages$", "buffer", size) + " ? " + call("stage$", "buffer, offset", size) + " : " + start;
        }
        encoder.documented(
                "Starts a message at {@code offset}, with nothing set. End it with {@link #finish()}.",
                wrap(encoder, ""),
                clear(start, block, MessageLayout.HEADER_SIZE)
                        .add(release(block))
                        .add("return this;"));
        addFields(encoder, block, MessageLayout.HEADER_SIZE);
        parts.add(group -> addGroup(group, parts, ""));
        if (parts.endsWithGroup()) {
            encoder.internal("protected void complete$()", new Lines().add(parts.complete()));
        }
        if (isWide) {
            addResume(encoder);
        }
        for (Source source : Source.values()) {
            new WholeMethods(encoder, source, access, helpers).addMessage(message);
        }
    }

    private void addStruct(ClassText type, Form.Composite struct) {
        Block block = struct.block();
        String unset = TypeText.of(Unset.class);
        addBytesConstant(type, struct);
        addConstructor(type, new Lines(), quoted(block.path()));
        type.documented(
                "Starts a struct at {@code offset}, with nothing set.",
                wrap(type, ""),
                new Lines().add("return wrap(buffer, offset, " + unset + ".CLEAR);"));
        type.documented(
                "Points at the struct at {@code offset}, and clears or keeps what is there.",
                wrap(type, ", " + unset + " unset"),
                new Lines()
                        .add("int at = point$(buffer, offset, BYTES);")
                        .block("if (unset != " + unset + ".KEEP)", new Template(block, access).clear("at", 0))
                        .add("return this;"));
        addFields(type, block, 0);
        for (Source source : Source.values()) {
            new WholeMethods(type, source, access, helpers).addStruct(struct);
        }
    }

    /** Adds the class for a group, whose name starts with {@code prefix}, and returns it. */
    private String addGroup(Member.Group group, PartSetters parent, String prefix) {
        Block entry = group.entry();
        String stem = prefix + ClassText.capitalize(group.name());
        ClassText type = encoder.nested(stem, "Encoder");
        PartSetters parts = new PartSetters(type, access, entry, parent.following(group));
        type.internal(
                "private " + type.simpleName() + "(" + TypeText.of(PartsEncoder.class) + " parent)",
                new Lines().add(call("super", "parent", quoted(group.path()) + parts.describe()) + ";"));
        boolean isFixed = entry.parts().isEmpty();
        Lines next = isFixed ? new Lines() : completeIf("advance$", parts);
        int spare = parent.spare(group);
        String start = isFixed ? call("step$", entry.length()) : call("next$", entry.length(), spare);
        next.add(
                spare == 0
                        ? clear(start, entry, 0)
                        : new Lines()
                                .add("int at = " + start + ";", new Template(entry, access).clearPast("at", spare)));
        type.documented("Starts the next entry, with nothing set.", type.self() + " next()", next.add("return this;"));
        type.internal("protected void end$()", (isFixed ? new Lines() : completeIf("isLast$", parts)).add("close$();"));
        addFields(type, entry, 0);
        parts.add(inner -> addGroup(inner, parts, stem + "_"));
        addNested(type, "Writes the entries of {@code " + group.path() + "}.", declare(type, GroupEncoder.class));
        return type.self();
    }

    /** Returns the struct's own encoder, or else a nested one in this encoder's byte order. */
    private String structEncoder(Form.Composite struct) {
        QualifiedName name = struct.type().name();
        if (struct.isBigEndian() == access.isBigEndian()) {
            return TypeText.of(name.generated("Encoder"));
        }
        String known = reorderedStructs.get(name);
        if (known != null) {
            return known;
        }
        ClassText type =
                encoder.nested((access.isBigEndian() ? "BigEndian" : "LittleEndian") + name.simpleName(), "Encoder");
        reorderedStructs.put(name, type.self());
        addStruct(type, struct);
        addNested(type, summary(struct.type()), declare(type, StructEncoder.class) + implementsEncoder(struct.type()));
        return type.self();
    }

    private void addNested(ClassText type, String summary, String declaration) {
        encoder.add(new Lines().add("/** " + summary + " */", "public static " + declaration + " {"), type);
    }

    private void addFields(ClassText type, Block block, int start) {
        new FieldSetters(type, new Stores(access, helpers, "at", start), this::structEncoder).add(block);
    }

    /** Returns statements that find a block's place with {@code start}, and clear it. */
    private Lines clear(String start, Block block, int headerSize) {
        return new Lines().add("int at = " + start + ";").add(new Template(block, access).clear("at", headerSize));
    }

    private static Lines release(Block block) {
        boolean hasStructs = block.descendants()
                .anyMatch(member -> member instanceof Member.Field field && field.form() instanceof Form.Composite);
        return hasStructs ? new Lines().add("release$();") : new Lines();
    }

    private static Lines completeIf(String test, PartSetters parts) {
        return new Lines()
                .block("if (" + call(test, parts.block().parts().size()) + ")", new Lines().add(parts.complete()));
    }

    private static void addConstructor(ClassText type, Lines comment, String arguments) {
        type.documented(
                "Creates an encoder.",
                type.simpleName() + "()",
                comment.add("super(" + arguments + ");", Memory.NO_MEMORY));
    }

    /** Each class that can be staged has this test of its own, so that one which takes the branch slows no other. */
    private static void addResume(ClassText type) {
        type.internal("protected int at$()", new Lines().add("return offset >= 0 ? offset : resume$();"));
    }

    private static String wrap(ClassText type, String more) {
        return type.self() + " wrap(" + Calls.BYTES + " buffer, int offset" + more + ")";
    }

    private static String declare(ClassText type, Class<?> base) {
        return "final class " + type.simpleName() + " extends " + TypeText.of(base);
    }
}
