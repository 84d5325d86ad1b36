package dev.morsel.processor.view;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.parse.View;
import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.source.SourceFiles;
import dev.morsel.processor.view.Accessor.Role;
import dev.morsel.support.Engine;
import dev.morsel.support.TapeView;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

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
        ClassName record = JavaTypes.of(type.name());
        boolean isClass = Families.hasViewClass(type, declarations);
        TypeSpec.Builder view = (isClass ? asClass(type) : asInterface(type))
                .addJavadoc(
                        "A {@link $T} that is read in place. It is reused: {@link #toRecord()} gives a copy to keep.\n",
                        record);
        if (type.isSealed()) {
            view.addModifiers(Modifier.SEALED);
            type.permitted().forEach(subtype -> view.addPermittedSubclass(JavaTypes.view(subtype)));
        } else if (!type.supertypes().isEmpty()) {
            view.addModifiers(Modifier.NON_SEALED);
        }
        Accessor.of(type).forEach(accessor -> view.addMethod(declare(accessor, isClass)));
        MethodSpec.Builder toRecord = MethodSpec.methodBuilder("toRecord")
                .addJavadoc("Returns a copy that is yours to keep.\n")
                .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
                .returns(record);
        if (isClass || !type.supertypes().isEmpty()) {
            toRecord.addAnnotation(Override.class);
        }
        return List.of(SourceFiles.of(type, view.addMethod(toRecord.build())));
    }

    private static TypeSpec.Builder asInterface(Declaration type) {
        TypeSpec.Builder view = TypeSpec.interfaceBuilder(JavaTypes.view(type.name()));
        type.supertypes().forEach(parent -> view.addSuperinterface(JavaTypes.view(parent)));
        return type.supertypes().isEmpty() ? view.addSuperinterface(View.class) : view;
    }

    private static TypeSpec.Builder asClass(Declaration type) {
        TypeSpec.Builder view = TypeSpec.classBuilder(JavaTypes.view(type.name()))
                .addModifiers(Modifier.ABSTRACT)
                .addMethod(MethodSpec.constructorBuilder()
                        .addJavadoc("For generated parsers.\n")
                        .addModifiers(Modifier.PROTECTED)
                        .addParameter(Engine.class, "engine")
                        .addParameter(String.class, "name")
                        .addStatement("super(engine, name)")
                        .build());
        return type.supertypes().isEmpty()
                ? view.superclass(TapeView.class).addSuperinterface(View.class)
                : view.superclass(JavaTypes.view(type.supertypes().get(0)));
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

    private static MethodSpec declare(Accessor accessor, boolean inClass) {
        MethodSpec.Builder method = accessor.signature().addJavadoc("$L\n", describe(accessor));
        if (accessor.component().isOptional() && accessor.role() != Role.HAS) {
            method.addJavadoc("\n@throws $T if it is absent\n", NoSuchElementException.class);
        }
        if (accessor.isAbstract()) {
            return method.addModifiers(Modifier.ABSTRACT).build();
        }
        method.addCode("return $L;\n", derive(accessor));
        return (inClass ? method : method.addModifiers(Modifier.DEFAULT)).build();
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

    /** Returns the value of a default method, from the abstract ones. */
    private static CodeBlock derive(Accessor accessor) {
        Component component = accessor.component();
        Function<Role, CodeBlock> call = role -> new Accessor(component, role).call("this", "index");
        ValueType type = component.elementType();
        if (type instanceof ValueType.SetOf set) {
            CodeBlock bit = EnumCodes.codeOf(set.element(), CodeBlock.of("member"));
            return CodeBlock.of("($L >>> $L & 1) != 0", call.apply(Role.BITS), bit);
        }
        if (type instanceof ValueType.EnumType enumType) {
            return EnumCodes.codeOf(enumType, call.apply(Role.VALUE));
        }
        return type == ValueType.Time.INSTANT
                ? CodeBlock.of("$T.ofEpochSecond(0, $L)", Instant.class, call.apply(Role.EPOCH_NANOS))
                : CodeBlock.of("$T.ofEpochDay($L)", LocalDate.class, call.apply(Role.EPOCH_DAY));
    }
}
