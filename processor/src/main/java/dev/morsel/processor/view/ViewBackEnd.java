package dev.morsel.processor.view;

import dev.morsel.parse.View;
import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.SourceFiles;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.view.Accessor.Role;
import dev.morsel.support.Engine;
import dev.morsel.support.TapeView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Generates the view of every declaration. */
public final class ViewBackEnd implements BackEnd {
    private static final Set<String> RESERVED = Set.of(
            "toRecord()",
            "toString()",
            "hashCode()",
            "getClass()",
            "clone()",
            "finalize()",
            "notify()",
            "notifyAll()",
            "wait()");

    /** Creates the back end. */
    public ViewBackEnd() {}

    @Override
    public List<GeneratedFile> generate(Declaration type, Declarations declarations, Reporter reporter) {
        checkNames(type, reporter);
        boolean isClass = Families.hasViewClass(type, declarations);
        QualifiedName name = type.name().generated("View");
        String record = TypeText.of(type.name());
        Lines members = new Lines();
        if (isClass) {
            String parameters = TypeText.of(Engine.class) + " engine, " + TypeText.STRING + " name";
            members.add("/** For generated parsers. */")
                    .block(
                            "protected " + name.simpleName() + "(" + parameters + ")",
                            new Lines().add("super(engine, name);"));
        }
        for (Accessor accessor : Accessor.of(type)) {
            members.member(declare(accessor, isClass));
        }
        Lines toRecord = new Lines().add("/** Returns a copy that is yours to keep. */");
        if (isClass || !type.supertypes().isEmpty()) {
            toRecord.add("@" + TypeText.of(Override.class));
        }
        members.member(toRecord.add((isClass ? "public abstract " : "") + record + " toRecord();"));
        String summary = "A {@link " + record
                + "} that is read in place. It is reused: {@link #toRecord()} gives a copy to keep.";
        return List.of(SourceFiles.of(type, name, List.of(), summary, header(type, name, isClass), members));
    }

    private static String header(Declaration type, QualifiedName name, boolean isClass) {
        String sealing = type.isSealed() ? "sealed " : type.supertypes().isEmpty() ? "" : "non-sealed ";
        String root = (isClass ? TypeText.of(TapeView.class) + " implements " : "") + TypeText.of(View.class);
        return (isClass ? "abstract " + sealing + "class " : sealing + "interface ")
                + name.simpleName()
                + " extends "
                + (type.supertypes().isEmpty() ? root : views(type.supertypes()))
                + (type.isSealed() ? " permits " + views(type.permitted()) : "");
    }

    private static String views(List<QualifiedName> types) {
        StringJoiner views = new StringJoiner(", ");
        for (QualifiedName type : types) {
            views.add(TypeText.view(type));
        }
        return views.toString();
    }

    private static void checkNames(Declaration type, Reporter reporter) {
        Map<String, Component> owners = new HashMap<>();
        for (Accessor accessor : Accessor.of(type)) {
            Component component = accessor.component();
            String parameter = accessor.role() == Role.CONTAINS ? "member" : accessor.isIndexed() ? "index" : "";
            String signature = accessor.name() + "(" + parameter + ")";
            Component owner = owners.putIfAbsent(signature, component);
            if (owner != null || RESERVED.contains(signature)) {
                String other = owner == null ? "every view has" : "is also an accessor of " + owner.name();
                reporter.error(
                        component.site(),
                        "name-clash",
                        component.site() + " needs the method " + signature + ", which " + other
                                + "; rename the component");
            }
        }
    }

    private static Lines declare(Accessor accessor, boolean inClass) {
        Lines lines = accessor.component().isOptional() && accessor.role() != Role.HAS
                ? new Lines()
                        .add("/**", " * " + describe(accessor), " *")
                        .add(" * @throws java.util.NoSuchElementException if it is absent", " */")
                : new Lines().add("/** " + describe(accessor) + " */");
        return accessor.isAbstract()
                ? lines.add((inClass ? "public abstract " : "") + accessor.header() + ";")
                : lines.block((inClass ? "public " : "default ") + accessor.header(), derive(accessor));
    }

    private static String describe(Accessor accessor) {
        String name = "{@code " + accessor.component().name() + "}";
        String value = accessor.isIndexed() ? "an element of " + name : name;
        ValueType type = accessor.component().elementType();
        boolean isReused = type instanceof ValueType.Text || type instanceof ValueType.Reference;
        return switch (accessor.role()) {
            case HAS -> "Returns whether " + name + " is present.";
            case COUNT -> "Returns the number of elements in " + name + ".";
            case VALUE -> "Returns " + value + (isReused ? ", which is valid until this method is next called." : ".");
            case EPOCH_NANOS -> "Returns " + value + " in nanoseconds since 1970.";
            case EPOCH_DAY -> "Returns " + value + " in days since 1970.";
            case BITS -> "Returns " + name + " with one bit for each member.";
            case TIME -> "Returns " + value + " as a new object.";
            case CONTAINS -> "Returns whether " + name + " holds {@code member}.";
            case CODE -> "Returns the code of " + value + " on the wire, even one that has no constant.";
        };
    }

    /** Returns the body of a default method, which calls the abstract ones. */
    private static Lines derive(Accessor accessor) {
        Component component = accessor.component();
        ValueType type = component.elementType();
        if (type instanceof ValueType.SetOf set) {
            return EnumCodes.around(
                    "return (" + call(component, Role.BITS) + " >>> ", set.element(), "member", " & 1) != 0;");
        }
        if (type instanceof ValueType.EnumType enumType) {
            return EnumCodes.around("return ", enumType, call(component, Role.VALUE), ";");
        }
        String factory = type == ValueType.Time.INSTANT
                ? ".ofEpochSecond(0, " + call(component, Role.EPOCH_NANOS)
                : ".ofEpochDay(" + call(component, Role.EPOCH_DAY);
        return new Lines().add("return " + TypeText.of(type) + factory + ");");
    }

    private static String call(Component component, Role role) {
        return "this." + new Accessor(component, role).call("index");
    }
}
