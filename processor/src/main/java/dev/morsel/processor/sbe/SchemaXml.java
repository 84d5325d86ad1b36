package dev.morsel.processor.sbe;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes a schema in SBE's XML. */
final class SchemaXml {
    private final TypeTable types;

    private SchemaXml(List<MessageLayout> messages) {
        types = new TypeTable(messages.stream().map(SchemaXml::nameOf).toList());
    }

    static Xml of(Declaration schema, List<MessageLayout> messages) {
        SchemaXml writer = new SchemaXml(messages);
        List<Xml> children = new ArrayList<>();
        for (MessageLayout message : messages) {
            children.add(writer.block(
                    Xml.named("sbe:message", nameOf(message)).with("id", message.templateId()), message.block()));
        }
        children.add(0, writer.types.toXml());
        Declaration.SchemaOptions options = schema.schema().orElseThrow();
        return Xml.of("sbe:messageSchema")
                .with("xmlns:sbe", "http://fixprotocol.io/2016/sbe")
                .with("package", packageOf(schema))
                .with("id", options.id())
                .with("version", options.version())
                .with("byteOrder", options.bigEndian() ? "bigEndian" : "littleEndian")
                .withChildren(children);
    }

    static String nameOf(MessageLayout message) {
        return Symbols.of(message.type().name().simpleName());
    }

    /** In the schema's own package, the classes that sbe-tool generates would have the names of ours. */
    private static String packageOf(Declaration schema) {
        String own = schema.name().packageName();
        return own.isEmpty()
                ? "sbe"
                : Stream.of(own.split("\\.")).map(Symbols::of).collect(Collectors.joining(".", "", ".sbe"));
    }

    private Xml block(Xml element, Block block) {
        Set<Integer> chosenIds = block.members().stream()
                .flatMap(member -> member.component().wire().id().stream())
                .collect(Collectors.toSet());
        List<Xml> members = new ArrayList<>();
        int lastId = 0;
        for (Member member : block.members()) {
            Component.WireOptions wire = member.component().wire();
            do {
                lastId++;
            } while (chosenIds.contains(lastId));
            Xml xml = member(member, wire.id().orElse(lastId));
            members.add(wire.since()
                    .filter(since -> since > 0)
                    .map(since -> xml.with("sinceVersion", since))
                    .orElse(xml));
        }
        return element.with("blockLength", block.length()).withChildren(members);
    }

    private Xml member(Member member, int id) {
        String name = Symbols.of(member.name());
        if (member instanceof Member.Group group) {
            return block(
                    Xml.named("group", name).with("id", id).with("dimensionType", types.dimensions(group)),
                    group.entry());
        }
        if (member instanceof Member.Data data) {
            return Xml.named("data", name).with("id", id).with("type", types.of(data));
        }
        Member.Field field = (Member.Field) member;
        Xml xml = Xml.named("field", name).with("id", id).with("type", types.of(field));
        if (field.constant().isPresent()) {
            Xml constant = xml.with("presence", "constant");
            return types.valueRef(field)
                    .map(value -> constant.with("valueRef", value))
                    .orElse(constant);
        }
        xml = xml.with("offset", field.offset());
        if (field.component().isOptional()) {
            xml = xml.with("presence", "optional");
        }
        if (field.component().type() instanceof ValueType.Time time) {
            xml = xml.with("semanticType", time == ValueType.Time.INSTANT ? "UTCTimestamp" : "LocalMktDate");
        }
        return xml;
    }
}
