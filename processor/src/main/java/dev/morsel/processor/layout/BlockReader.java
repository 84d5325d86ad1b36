package dev.morsel.processor.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.annotation.WireType;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declaration.GroupOptions;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import dev.morsel.processor.model.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Lays out a record's components, with the structs and groups below them. */
final class BlockReader {
    static final int MAX_BLOCK = 0xFFFE;

    private static final GroupOptions STANDARD_GROUP = new GroupOptions(WireType.U16, 2, 0);
    private static final int MAX_COUNT_OFFSET = 64;

    private final Declarations declarations;
    private final Reporter reporter;
    private final Forms forms;
    private final BlockChecks checks;
    private final Set<QualifiedName> open = new HashSet<>();

    /** Where a block stands: its name in failures, and the version that brought it. */
    private record Place(String path, int since, boolean isStruct) {}

    BlockReader(Declarations declarations, Reporter reporter) {
        this.declarations = declarations;
        this.reporter = reporter;
        this.forms = new Forms(reporter);
        this.checks = new BlockChecks(reporter);
    }

    Block struct(Declaration type) {
        Block block = record(type, new Place(type.name().simpleName(), 0, true), 0, type.site());
        if (block.fields().isEmpty() && type.components().isEmpty()) {
            error(type.site(), "no-wire-form", "is a struct without components; add one");
        }
        return block;
    }

    /** Lays out a message or a group's entry, padded to {@code blockLength} unless that is 0. */
    Block record(Declaration type, int blockLength) {
        return record(type, new Place(type.name().simpleName(), 0, false), blockLength, type.site());
    }

    private Block record(Declaration type, Place place, int blockLength, Site site) {
        if (!open.add(type.name())) {
            throw reporter.abandon(
                    type.site(), "no-wire-form", type.site() + " contains itself, which SBE cannot express");
        }
        Block block = block(Optional.of(type), type.components(), place, blockLength, site);
        open.remove(type.name());
        return block;
    }

    private Block block(
            Optional<Declaration> type, List<Component> components, Place place, int blockLength, Site site) {
        List<Member.Field> fields = new ArrayList<>();
        List<Member.Part> parts = new ArrayList<>();
        List<Member.Part> data = new ArrayList<>();
        int end = 0;
        for (Component component : components) {
            int since = component.wire().since().orElse(0);
            int ownSince = since > place.since() ? since : 0;
            String path = type.isPresent() ? place.path() + "." + component.name() : place.path();
            boolean isVariable = isVariable(component);
            checks.annotations(component, isVariable, place.isStruct());
            if (isVariable && place.isStruct()) {
                error(
                        component.site(),
                        "variable-in-struct",
                        "has no fixed size, which a struct needs; give text or an array a @Length, or use a @Group");
            } else if (isVariable && component.isRepeated()) {
                group(component, new Place(path, Math.max(since, place.since()), false), ownSince)
                        .ifPresent(parts::add);
            } else if (isVariable) {
                data.add(data(component, path, ownSince));
            } else {
                Optional<Form> form = form(component);
                if (form.isPresent()) {
                    Member.Field field = field(component, path, ownSince, form.get(), end);
                    fields.add(field);
                    end = Math.min(field.end(), MAX_BLOCK + 1);
                }
            }
        }
        parts.addAll(data);
        if (Math.max(end, blockLength) > MAX_BLOCK) {
            error(site, "bad-length", "has fixed fields of more than " + MAX_BLOCK + " bytes; make some variable");
        } else if (blockLength != 0 && blockLength < end) {
            error(
                    site,
                    "bad-length",
                    "has a blockLength of " + blockLength + ", but its fields take " + end + " bytes");
        }
        int length = Math.min(Math.max(end, blockLength), MAX_BLOCK);
        Block block = new Block(type, place.path(), List.copyOf(fields), List.copyOf(parts), length);
        checks.block(block);
        return block;
    }

    private static boolean isVariable(Component component) {
        ValueType type = component.type();
        Component.WireOptions wire = component.wire();
        boolean isConstantText =
                type == ValueType.Text.STRING && wire.constant().isPresent();
        return type instanceof ValueType.ListOf
                || ((type instanceof ValueType.Text || type instanceof ValueType.ArrayOf)
                        && wire.length().isEmpty()
                        && !isConstantText);
    }

    private Member.Field field(Component component, String path, int since, Form form, int previousEnd) {
        int offset = component.wire().offset().orElse(previousEnd);
        if (offset < previousEnd || offset > MAX_BLOCK) {
            error(
                    component.site(),
                    "overlap",
                    "has the offset " + offset + ", but the fields before it end at " + previousEnd
                            + "; offsets must rise in declaration order, up to " + MAX_BLOCK);
            offset = previousEnd;
        }
        if (form instanceof Form.Composite struct && component.isOptional()) {
            checkMarker(component.site(), struct);
        }
        return new Member.Field(
                component,
                path,
                since,
                offset,
                form,
                component.wire().constant().flatMap(text -> literal(component, form, "Constant", text)),
                component.defaultValue().flatMap(text -> literal(component, form, "Default", text)));
    }

    /** An optional struct is absent when its first field is null, so nothing else may look like that. */
    private void checkMarker(Site site, Form.Composite struct) {
        if (!hasMarker(struct)) {
            error(site, "no-wire-form", "can be absent, but its struct has no first field to say so");
        } else if (hasOptionalMarker(struct)) {
            error(
                    site,
                    "no-wire-form",
                    "can be absent, but so can its struct's first field, and both would look the same;"
                            + " make that field required, or put a required one first");
        } else if (struct.block().stored().get(0).marker().scalar().type() instanceof ValueType.SetOf) {
            error(
                    site,
                    "no-wire-form",
                    "can be absent, which would look the same as an empty set in its struct's first field;"
                            + " put a number first");
        }
    }

    private static boolean hasMarker(Form.Composite struct) {
        List<Member.Field> stored = struct.block().stored();
        return !stored.isEmpty() && (!(stored.get(0).form() instanceof Form.Composite inner) || hasMarker(inner));
    }

    private static boolean hasOptionalMarker(Form.Composite struct) {
        Member.Field first = struct.block().stored().get(0);
        return first.component().isOptional()
                || (first.form() instanceof Form.Composite inner && hasOptionalMarker(inner));
    }

    private Optional<Literal> literal(Component component, Form form, String annotation, String text) {
        Optional<Literal> literal = Literals.parse(text, component, form);
        if (literal.isEmpty()) {
            error(component.site(), "bad-value", "has a @" + annotation + " that is not a value of its wire type");
        }
        return literal;
    }

    private Optional<Form> form(Component component) {
        ValueType type = component.type();
        if (type instanceof ValueType.Text text) {
            int length = length(component);
            return Optional.of(new Form.Chars(length, text == ValueType.Text.STRING));
        }
        if (type instanceof ValueType.ArrayOf array) {
            return Optional.of(new Form.Array(forms.scalar(component, array.element()), length(component)));
        }
        if (type instanceof ValueType.Reference reference) {
            Declaration struct = declarations.get(reference.name());
            if (struct.struct().isPresent()) {
                return Optional.of(new Form.Composite(struct, struct(struct)));
            }
            noWireForm(component, reference.name(), "annotate that with @Struct, or hold a List of a @Group record");
            return Optional.empty();
        }
        if (type instanceof ValueType.UserType userType) {
            noWireForm(component, userType.name(), "hold its text in a String, or its numbers in a @Struct");
            return Optional.empty();
        }
        return type instanceof ValueType.Unsupported ? Optional.empty() : Optional.of(forms.scalar(component, type));
    }

    private int length(Component component) {
        int length = component
                .wire()
                .length()
                .orElseGet(
                        () -> Math.max(1, component.wire().constant().orElse("").length()));
        if (length < 1 || length > MAX_BLOCK) {
            error(component.site(), "bad-length", "has a @Length of " + length + "; use 1 to " + MAX_BLOCK);
            return 1;
        }
        return length;
    }

    private Member.Data data(Component component, String path, int since) {
        WirePrimitive length = size(component, component.wire().type().orElse(WireType.U32), "length");
        Optional<String> text = component.defaultValue();
        if (text.isPresent() && text.get().getBytes(UTF_8).length > length.max()) {
            error(component.site(), "bad-value", "has a @Default that is too long for a length of " + length);
        }
        return new Member.Data(component, path, since, length, text.map(value -> new Literal(0, value)));
    }

    private Optional<Member.Group> group(Component component, Place place, int since) {
        Optional<Declaration> type = component.elementType() instanceof ValueType.Reference reference
                ? Optional.of(declarations.get(reference.name()))
                : Optional.empty();
        if (type.isPresent()
                && type.get().group().isEmpty()
                && type.get().struct().isEmpty()) {
            noWireForm(component, type.get().name(), "annotate that with @Group");
            return Optional.empty();
        }
        GroupOptions options = component
                .wire()
                .group()
                .or(() -> type.flatMap(Declaration::group))
                .orElse(STANDARD_GROUP);
        Site site = component.wire().group().isPresent() || type.isEmpty()
                ? component.site()
                : type.get().site();
        Block entry = type.isPresent()
                ? record(type.get(), place, options.blockLength(), site)
                : block(Optional.empty(), List.of(element(component)), place, options.blockLength(), site);
        int countOffset = options.countOffset();
        if (countOffset < 2 || countOffset > MAX_COUNT_OFFSET) {
            error(
                    site,
                    "overlap",
                    "has a countOffset of " + countOffset + "; the block length comes first, so use 2 to "
                            + MAX_COUNT_OFFSET);
            countOffset = 2;
        }
        // A decoder could not tell a false count of such entries from a true one.
        if (!reporter.hasErrors() && entry.lengthIn(0) + entry.leastPartsSize() == 0) {
            error(
                    component.site(),
                    "no-wire-form",
                    "has entries that take no bytes in their first version, apart from any padding; add a field");
        }
        WirePrimitive count = size(component, options.count(), "count");
        return Optional.of(new Member.Group(component, place.path(), since, count, countOffset, entry));
    }

    /** Returns the one component of an entry in a list of scalars. */
    private static Component element(Component list) {
        Component.WireOptions wire = list.wire();
        return new Component(
                "value",
                "value",
                list.elementType(),
                Component.Wrapper.NONE,
                Optional.empty(),
                list.text(),
                new Component.WireOptions(
                        wire.type(),
                        wire.length(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty()),
                list.site());
    }

    private WirePrimitive size(Component component, WireType chosen, String what) {
        WirePrimitive wire = WirePrimitive.of(chosen);
        if (wire.isUnsigned() && wire != WirePrimitive.U64) {
            return wire;
        }
        error(component.site(), "bad-wire-type", "has a " + what + " of type " + wire + "; use U8, U16 or U32");
        return WirePrimitive.U32;
    }

    private void noWireForm(Component component, QualifiedName type, String remedy) {
        error(
                component.site(),
                "no-wire-form",
                "holds " + type.nestedName() + ", which has no wire form here; " + remedy);
    }

    private void error(Site site, String tag, String predicate) {
        reporter.error(site, tag, site + " " + predicate);
    }
}
