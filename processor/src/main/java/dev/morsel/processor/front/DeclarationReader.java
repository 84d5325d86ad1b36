package dev.morsel.processor.front;

import static java.util.Objects.requireNonNull;

import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.Site;
import dev.morsel.processor.model.ValueType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Reads annotated types into the model. It lasts one round, as the compiler's elements do. */
final class DeclarationReader {
    private final Set<String> compiledTypes;
    private final Map<QualifiedName, TypeElement> met = new HashMap<>();
    private final Map<QualifiedName, Declaration> declarations = new HashMap<>();

    /** Takes the names of the top-level types that this build compiles from source. */
    DeclarationReader(Set<String> compiledTypes) {
        this.compiledTypes = compiledTypes;
    }

    private Declaration get(QualifiedName name) {
        return declarations.computeIfAbsent(name, unused -> read(element(name)));
    }

    /** Reads a declaration and all that it reaches, so that no back end meets an unresolved type or the compiler. */
    Map<QualifiedName, Declaration> readReachable(TypeElement type) {
        Map<QualifiedName, Declaration> reached = new HashMap<>();
        Deque<QualifiedName> waiting = new ArrayDeque<>(List.of(nameOf(type)));
        while (!waiting.isEmpty()) {
            QualifiedName name = waiting.remove();
            if (!reached.containsKey(name)) {
                Declaration declaration = get(name);
                reached.put(name, declaration);
                declaration.enclosing().ifPresent(waiting::add);
                waiting.addAll(declaration.permitted());
                waiting.addAll(declaration.supertypes());
                for (Component component : declaration.components()) {
                    if (component.elementType() instanceof ValueType.Reference reference) {
                        waiting.add(reference.name());
                    }
                }
            }
        }
        return reached;
    }

    /** Names a type, and remembers its element. */
    QualifiedName nameOf(TypeElement type) {
        QualifiedName name = Shapes.nameOf(type);
        met.put(name, type);
        return name;
    }

    TypeElement element(QualifiedName name) {
        return requireNonNull(met.get(name), name::toString);
    }

    /** Returns whether the type is compiled in this build, and not read from a class file. */
    boolean hasSource(TypeElement type) {
        List<TypeElement> nesting = Shapes.nesting(type);
        return compiledTypes.contains(
                nesting.get(nesting.size() - 1).getQualifiedName().toString());
    }

    private Declaration read(TypeElement type) {
        Annotations annotations = Annotations.on(type);
        boolean isSealed = Shapes.isSealedInterface(type);
        List<TypeElement> subtypes = isSealed ? subtypes(type) : List.of();
        return new Declaration(
                nameOf(type),
                isSealed,
                Shapes.isPublic(type),
                Members.isObject(type),
                Shapes.nesting(type).stream()
                        .skip(1)
                        .filter(Shapes::isDeclaration)
                        .findFirst()
                        .map(this::nameOf),
                isSealed ? List.of() : components(type),
                sortedNames(subtypes.stream().filter(Shapes::isDeclaration)),
                sortedNames(subtypes.stream().filter(subtype -> !Shapes.isDeclaration(subtype))),
                sortedNames(supertypes(type)),
                annotations
                        .get("Grammar")
                        .map(values -> new Declaration.GrammarOptions(
                                values.get("value", String.class),
                                values.flag("binary"),
                                values.strings("accepts"),
                                values.strings("rejects"))),
                annotations
                        .get("Message")
                        .map(values ->
                                new Declaration.MessageOptions(values.integer("id"), values.integer("blockLength"))),
                annotations.get("Struct").map(values -> new Declaration.StructOptions(values.flag("bigEndian"))),
                annotations.group(),
                annotations
                        .get("Schema")
                        .map(values -> new Declaration.SchemaOptions(
                                values.integer("id"), values.integer("version"), values.flag("bigEndian"))));
    }

    /** The order in which compilers infer {@code permits} is not stable. */
    private List<QualifiedName> sortedNames(Stream<TypeElement> types) {
        return types.map(this::nameOf)
                .distinct()
                .sorted(Comparator.comparing(QualifiedName::toString))
                .toList();
    }

    private static List<TypeElement> subtypes(TypeElement sealed) {
        List<TypeElement> direct = new ArrayList<>();
        for (TypeMirror permitted : sealed.getPermittedSubclasses()) {
            if (permitted.getKind() != TypeKind.DECLARED) {
                throw new UnresolvedException("the type " + permitted);
            }
            direct.add((TypeElement) ((DeclaredType) permitted).asElement());
        }
        if (direct.isEmpty()) {
            // Kotlin keeps a sealed type's subtypes in its package.
            typesIn(Shapes.packageOf(sealed))
                    .filter(type -> interfaces(type).anyMatch(sealed::equals))
                    .forEach(direct::add);
        }
        return direct.stream()
                .flatMap(type -> isGrouping(type) ? subtypes(type).stream() : Stream.of(type))
                .toList();
    }

    private static Stream<TypeElement> supertypes(TypeElement type) {
        for (TypeMirror parent : type.getInterfaces()) {
            // It may turn out to be the type's schema. A view is not, and waiting for one's own would never end.
            if (parent.getKind() == TypeKind.ERROR && !parent.toString().endsWith("View")) {
                throw new UnresolvedException("the type " + parent);
            }
        }
        return interfaces(type)
                .flatMap(parent -> isGrouping(parent) ? supertypes(parent) : Stream.of(parent))
                .filter(Shapes::isDeclaration);
    }

    /** Returns whether this is a sealed interface that only stands for its subtypes. */
    private static boolean isGrouping(TypeElement type) {
        return Shapes.isSealedInterface(type) && !Shapes.isAnnotated(type);
    }

    private static Stream<TypeElement> interfaces(TypeElement type) {
        return type.getInterfaces().stream()
                .filter(parent -> parent.getKind() == TypeKind.DECLARED)
                .map(parent -> (TypeElement) ((DeclaredType) parent).asElement());
    }

    private static Stream<TypeElement> typesIn(Element owner) {
        return ElementFilter.typesIn(owner.getEnclosedElements()).stream()
                .flatMap(type -> Stream.concat(Stream.of(type), typesIn(type)));
    }

    private List<Component> components(TypeElement type) {
        ValueTypeReader types = new ValueTypeReader(Shapes.packageOf(type), this::nameOf);
        Site site = Site.of(nameOf(type));
        Optional<TypeElement> view = hasSource(type) ? Optional.empty() : compiledView(type);
        List<Members.Member> members = Members.of(type);
        List<Component> components = new ArrayList<>();
        for (Members.Member member : members) {
            String has = Component.presenceAccessor(member.name());
            boolean isNullable = isNullable(member)
                    || (view.flatMap(found -> Members.getter(found, has)).isPresent()
                            && members.stream().noneMatch(other -> other.name().equals(has)));
            components.add(component(member, types.read(member.type(), isNullable), site.member(member.name())));
        }
        return List.copyOf(components);
    }

    /** Type-use annotations vanish from class files, but the view that was generated from the source remembers. */
    private static Optional<TypeElement> compiledView(TypeElement type) {
        String name = Shapes.nameOf(type).generated("View").simpleName();
        return ElementFilter.typesIn(Shapes.packageOf(type).getEnclosedElements()).stream()
                .filter(candidate -> candidate.getSimpleName().contentEquals(name))
                .findFirst();
    }

    private static boolean isNullable(Members.Member member) {
        return Annotations.isNullable(member.type())
                || member.elements().stream()
                        .anyMatch(
                                element -> Annotations.isNullable(element) || Annotations.isNullable(element.asType()));
    }

    private static Component component(Members.Member member, ValueTypeReader.Wrapped type, Site site) {
        Annotations annotations = new Annotations(member.elements());
        return new Component(
                member.name(),
                member.getter(),
                type.type(),
                type.wrapper(),
                annotations.value("Default", String.class),
                new Component.TextOptions(
                        annotations.value("Radix", Integer.class),
                        annotations.value("Scale", Integer.class),
                        annotations
                                .get("Range")
                                .map(values -> new Component.Bounds(
                                        values.get("min", Number.class).longValue(),
                                        values.get("max", Number.class).longValue())),
                        annotations.value("Format", String.class)),
                new Component.WireOptions(
                        annotations.wire(),
                        annotations.value("Length", Integer.class),
                        annotations.value("Offset", Integer.class),
                        annotations.value("Id", Integer.class),
                        annotations.value("Since", Integer.class),
                        annotations.value("Constant", String.class),
                        annotations.value("NullValue", Number.class).map(Number::longValue),
                        annotations.group()),
                site);
    }
}
