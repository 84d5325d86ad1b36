package dev.morsel.processor.parser;

import static dev.morsel.processor.parser.ParserBackEnd.ENGINE;

import dev.morsel.grammar.Program;
import dev.morsel.grammar.Unit;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.matcher.Storage;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.source.UserText;
import dev.morsel.processor.view.Families;
import dev.morsel.processor.view.ToRecord;
import dev.morsel.support.TapeView;
import dev.morsel.support.Views;
import java.util.SortedSet;
import java.util.TreeSet;

/** Writes the class that reads a type's frames: a record's view, or for a sealed type the choice among its subtypes'. */
final class ReaderWriter {
    static final String VIEWS = TypeText.of(Views.class);
    private static final String TAPE_VIEW = TypeText.of(TapeView.class);

    private ReaderWriter() {}

    static Lines write(Unit type, Grammars grammars, ClassNames names, Declarations all) {
        Declaration declaration = grammars.declarations().get(type.id());
        String header = "static final class " + names.simpleReader(type);
        String view = TypeText.view(declaration.name());
        if (type.isSealed()) {
            return new Lines().block(header, choice(view, type, grammars.plan().program(), names));
        }
        String parents = Families.hasViewClass(declaration, all) ? view : TAPE_VIEW + " implements " + view;
        return new Lines().block(header + " extends " + parents, view(declaration, type, grammars, names));
    }

    /** Returns the length of an array that has a place for the view of each record of a sealed type. */
    static int places(Unit type, Program program) {
        SortedSet<Integer> records = records(type, program);
        return records.last() - records.first() + 1;
    }

    private static Lines view(Declaration declaration, Unit type, Grammars grammars, ClassNames names) {
        Lines fields = new Lines();
        Lines accessors = new Lines();
        for (int i = 0; i < declaration.components().size(); i++) {
            new AccessorWriter(grammars, names, Storage.TAPE, type, i).write(fields, accessors);
        }
        String reader = names.simpleReader(type);
        Lines toRecord = new Lines();
        if (!declaration.components().isEmpty()) {
            toRecord.add(reader + " view = new " + reader + "(engine(this));", "copy(this, view);");
        }
        return fields.method(
                        reader + "(" + ENGINE + " engine)",
                        "super(engine, " + UserText.quoted(declaration.name().simpleName()) + ");")
                .member(accessors)
                .method(
                        "public " + TypeText.of(declaration.name()) + " toRecord()",
                        toRecord.add(ToRecord.fromView(declaration)));
    }

    /** An array, unlike a switch, finds the view without a branch for the processor to mispredict. */
    private static Lines choice(String view, Unit type, Program program, ClassNames names) {
        SortedSet<Integer> records = records(type, program);
        String place = "views[type - " + records.first() + "]";
        Lines at = new Lines()
                .add("int type = " + VIEWS + ".typeOf(engine, frame);")
                .add(view + " view = " + place + ";")
                .when("view == null", place + " = view = create(engine, type);")
                .add(VIEWS + ".point(engine, (" + TAPE_VIEW + ") view, frame);", "return view;");
        Lines create = new Lines().add("return switch (type) {");
        for (int record : records) {
            String label = record == records.last() ? "default" : "case " + record;
            create.add(label + " -> " + VIEWS + ".kept(new " + names.simpleReader(program.unit(record)) + "(engine));");
        }
        return new Lines()
                .method("static " + view + " at(" + ENGINE + " engine, " + view + "[] views, int frame)", at)
                .method("static " + view + " create(" + ENGINE + " engine, int type)", create.add("};"));
    }

    /** Returns the ids of the records that a type stands for. */
    private static SortedSet<Integer> records(Unit type, Program program) {
        SortedSet<Integer> ids = new TreeSet<>();
        if (!type.isSealed()) {
            ids.add(type.id());
        }
        for (String subtype : type.definition().subtypes()) {
            ids.addAll(records(program.type(subtype), program));
        }
        return ids;
    }
}
