package dev.morsel.processor.layout;

import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import dev.morsel.processor.model.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks that annotations stand where they mean something, and that a block's ids and versions agree. */
final class BlockChecks {
    static final int MAX_VERSION = 0xFFFE;

    private static final Set<String> RESERVED = Set.of("wrap", "encode", "finish", "next", "encodedLength", "BYTES");

    private final Reporter reporter;

    BlockChecks(Reporter reporter) {
        this.reporter = reporter;
    }

    void annotations(Component component, boolean isVariable, boolean inStruct) {
        Component.WireOptions wire = component.wire();
        ValueType element = component.elementType();
        boolean isText = element instanceof ValueType.Text;
        boolean isRecord = element instanceof ValueType.Reference;
        boolean isGroup = isVariable && component.isRepeated();
        boolean isConstant = wire.constant().isPresent();
        if (RESERVED.contains(component.name())) {
            error(component.site(), "name-clash", "has a name that flyweights keep for themselves; rename it");
        }
        allow(
                component,
                "Length",
                wire.length(),
                isText || component.type() instanceof ValueType.ArrayOf,
                "text and arrays");
        allow(component, "Offset", wire.offset(), !isVariable && !isConstant, "fixed fields that take bytes");
        allow(component, "Group", wire.group(), isGroup, "lists");
        allow(component, "Id", wire.id(), !inStruct, "the components of messages and groups");
        allow(component, "Since", wire.since(), !inStruct, "messages and groups, since a struct can never change");
        allow(
                component,
                "Wire",
                wire.type(),
                !isRecord && !(isText && (wire.length().isPresent() || isConstant)),
                "numbers, enums, sets and the length of variable data");
        // A struct's first field says whether the struct is absent, though it cannot be so itself.
        allow(
                component,
                "NullValue",
                wire.nullValue(),
                !isVariable && !isText && !isRecord && (component.isOptional() || inStruct),
                "numbers and enums that can be absent");
        allow(
                component,
                "Constant",
                wire.constant(),
                !isVariable
                        && (!isText || element == ValueType.Text.STRING)
                        && component.wrapper() == Component.Wrapper.NONE
                        && component.defaultValue().isEmpty(),
                "a number, an enum or a String that cannot be absent");
        allow(component, "Default", component.defaultValue(), !isGroup, "single values");
        if (isText && isConstant && !wire.constant().get().matches("[!-~]+( [!-~]+)*")) {
            error(
                    component.site(),
                    "bad-value",
                    "has a @Constant that is not words of printable ASCII, which SBE needs");
        }
        int since = wire.since().orElse(0);
        boolean canBeEmpty = isGroup || component.type() instanceof ValueType.SetOf;
        if (since < 0 || since > MAX_VERSION) {
            error(component.site(), "bad-since", "has @Since(" + since + "); versions run from 0 to " + MAX_VERSION);
        } else if (since > 0
                && !inStruct
                && component.wrapper() == Component.Wrapper.NONE
                && component.defaultValue().isEmpty()
                && !isConstant
                && !canBeEmpty) {
            error(
                    component.site(),
                    "bad-since",
                    "is missing from older messages, but cannot be absent; make it optional or give it a @Default");
        }
    }

    void block(Block block) {
        Map<Integer, Member> owners = new HashMap<>();
        for (Member member : block.members()) {
            member.component().wire().id().ifPresent(id -> {
                Member owner = owners.putIfAbsent(id, member);
                Site site = member.component().site();
                if (id < 0 || id > Short.MAX_VALUE) {
                    error(site, "bad-id", "has the id " + id + "; use 0 to " + Short.MAX_VALUE);
                } else if (owner != null) {
                    error(site, "duplicate-id", "has the id " + id + ", and so has " + owner.name() + "; change one");
                }
            });
        }
        block.groups().forEach(group -> block.fields().forEach(field -> checkSetters(group, field)));
        checkOrder(block.stored());
        checkOrder(block.groups());
        checkOrder(block.parts().stream().filter(Member.Data.class::isInstance).toList());
    }

    /** A group is opened with an {@code int}, which is also what some fields' second setter takes. */
    private void checkSetters(Member.Group group, Member.Field field) {
        ValueType type = field.component().type();
        String suffix =
                type instanceof ValueType.EnumType ? "Code" : type == ValueType.Time.LOCAL_DATE ? "EpochDay" : "";
        if (group.name().equals(field.name() + suffix)) {
            error(
                    group.component().site(),
                    "name-clash",
                    "has the name of a setter of " + field.name() + "; rename it");
        }
    }

    private void checkOrder(List<? extends Member> kind) {
        for (int i = 0; i < kind.size(); i++) {
            Member member = kind.get(i);
            kind.stream()
                    .skip(i + 1L)
                    .filter(later -> later.since() < member.since())
                    .findFirst()
                    .ifPresent(older -> error(
                            member.component().site(),
                            "bad-since",
                            "is newer than " + older.name() + ", which it would move on the wire; declare it after "
                                    + older.name()));
        }
    }

    private void allow(Component component, String annotation, Optional<?> value, boolean isAllowed, String places) {
        if (value.isPresent() && !isAllowed) {
            error(
                    component.site(),
                    "misplaced",
                    "has @" + annotation + ", which is only for " + places + "; remove it");
        }
    }

    private void error(Site site, String tag, String predicate) {
        reporter.error(site, tag, site + " " + predicate);
    }
}
