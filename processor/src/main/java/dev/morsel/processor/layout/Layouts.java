package dev.morsel.processor.layout;

import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import dev.morsel.processor.model.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Lays out declarations, and reports what stands in the way. After an error, a layout is good only for more checks. */
public final class Layouts {
    private static final int MAX_ID = 0xFFFE;

    private final Declarations declarations;
    private final Reporter reporter;

    /** Creates a reader of {@code declarations}. */
    public Layouts(Declarations declarations, Reporter reporter) {
        this.declarations = declarations;
        this.reporter = reporter;
    }

    /** Lays out a {@code @Struct}. */
    public Form.Composite struct(Declaration type) {
        Block block = new BlockReader(declarations, reporter).struct(type);
        checkVisible(type, block);
        return new Form.Composite(type, block);
    }

    /** Checks a {@code @Group}, even if no message holds it yet. */
    public void checkGroup(Declaration type) {
        new BlockReader(declarations, reporter)
                .record(type, type.group().orElseThrow().blockLength());
    }

    /** Lays out a {@code @Message}. */
    public MessageLayout message(Declaration type) {
        Declaration.MessageOptions options = type.message().orElseThrow();
        checkNumber(type.site().at("Message", "id"), "bad-id", "id", options.id());
        List<Declaration> schemas = schemasAbove(type).distinct().toList();
        if (schemas.size() > 1) {
            error(
                    type.site(),
                    "bad-schema",
                    "is in the schemas " + schemas.get(0).site() + " and "
                            + schemas.get(1).site() + ", but its header can name only one");
        }
        Block block = new BlockReader(declarations, reporter).record(type, options.blockLength());
        checkVisible(type, block);
        Optional<Declaration.SchemaOptions> schema =
                schemas.stream().findFirst().flatMap(Declaration::schema);
        if (schema.isEmpty()) {
            int version = block.descendants().mapToInt(Layouts::since).max().orElse(0);
            return new MessageLayout(type, options.id(), 0, version, false, block);
        }
        int version = schema.get().version();
        block.descendants()
                .filter(member -> since(member) > version)
                .forEach(member -> error(
                        member.component().site(),
                        "bad-since",
                        "has @Since(" + since(member) + "), but the version of "
                                + schemas.get(0).site() + " is " + version + "; raise the schema's version"));
        return new MessageLayout(
                type, options.id(), schema.get().id(), version, schema.get().bigEndian(), block);
    }

    /** Lays out the messages of a {@code @Schema}, in order of id. */
    public List<MessageLayout> schema(Declaration type) {
        Declaration.SchemaOptions options = type.schema().orElseThrow();
        checkNumber(type.site().at("Schema", "id"), "bad-id", "id", options.id());
        checkNumber(type.site().at("Schema", "version"), "bad-since", "version", options.version());
        List<MessageLayout> messages = new ArrayList<>();
        Map<Integer, Declaration> ids = new HashMap<>();
        Map<String, Declaration> names = new HashMap<>();
        for (Declaration member : members(type, type).distinct().toList()) {
            MessageLayout message = message(member);
            messages.add(message);
            Declaration sameId = ids.putIfAbsent(message.templateId(), member);
            if (sameId != null) {
                error(
                        member.site().at("Message", "id"),
                        "duplicate-id",
                        "has the id " + message.templateId() + ", and so has " + sameId.site() + "; change one");
            }
            Declaration sameName = names.putIfAbsent(member.name().simpleName(), member);
            if (sameName != null) {
                error(member.site(), "name-clash", "has the name of " + sameName.name() + " in its schema; rename one");
            }
        }
        messages.sort(Comparator.comparingInt(MessageLayout::templateId));
        return messages;
    }

    private Stream<Declaration> members(Declaration schema, Declaration sealed) {
        List<Declaration> members = new ArrayList<>();
        List<QualifiedName> others = new ArrayList<>(sealed.permittedOthers());
        for (QualifiedName name : sealed.permitted()) {
            Declaration subtype = declarations.get(name);
            if (subtype.isSealed()) {
                members(schema, subtype).forEach(members::add);
            } else if (subtype.message().isPresent()) {
                members.add(subtype);
            } else {
                others.add(name);
            }
        }
        others.forEach(name -> error(
                Site.of(name), "bad-schema", "is in the schema " + schema.site() + "; make it a @Message record"));
        return members.stream();
    }

    private Stream<Declaration> schemasAbove(Declaration type) {
        return type.supertypes().stream()
                .map(declarations::get)
                .flatMap(parent -> Stream.concat(parent.schema().map(unused -> parent).stream(), schemasAbove(parent)));
    }

    /** The flyweights of {@code root} name every type below it, even those that its own source does not. */
    private void checkVisible(Declaration root, Block block) {
        nonPublicTypes(block)
                .filter(name -> !name.packageName().equals(root.name().packageName()))
                .distinct()
                .forEach(name ->
                        error(root.site(), "no-wire-form", "reaches " + name + ", which is not public; make it so"));
    }

    private static Stream<QualifiedName> nonPublicTypes(Block block) {
        Stream<QualifiedName> own = block.type().filter(type -> !type.isPublic()).map(Declaration::name).stream();
        return Stream.concat(own, block.members().stream().flatMap(Layouts::nonPublicTypes));
    }

    private static Stream<QualifiedName> nonPublicTypes(Member member) {
        if (member instanceof Member.Group group) {
            return nonPublicTypes(group.entry());
        }
        if (member instanceof Member.Field field && field.form() instanceof Form.Composite struct) {
            return nonPublicTypes(struct.block());
        }
        ValueType type = member.component().elementType();
        ValueType named = type instanceof ValueType.SetOf set ? set.element() : type;
        return named instanceof ValueType.EnumType each && !each.isPublic() ? Stream.of(each.name()) : Stream.empty();
    }

    private static int since(Member member) {
        return member.component().wire().since().orElse(0);
    }

    private void checkNumber(Site site, String tag, String what, int value) {
        if (value < 0 || value > MAX_ID) {
            error(site, tag, "has the " + what + " " + value + "; use 0 to " + MAX_ID);
        }
    }

    private void error(Site site, String tag, String predicate) {
        reporter.error(site, tag, site + " " + predicate);
    }
}
