package org.chela.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every public member of a released class has Javadoc. A record's component has a param tag, and a
 * method that overrides another inherits its comment.
 */
class ReleasedJavadocTest {
  @Test
  void everyPublicMemberOfAReleasedClassIsDocumented() throws IOException {
    Path sources = Shared.root().resolve("model-core/src/main/java");
    List<Path> files =
        Files.readAllLines(Shared.path("released/format-1/api.txt")).stream()
            .map(line -> line.split("[ $]", 2)[0])
            .distinct()
            .map(type -> sources.resolve(type.replace('.', '/') + ".java"))
            .toList();
    assertThat(files).isNotEmpty();
    assertThat(String.join("\n", undocumented(files))).as("members without Javadoc").isEmpty();
  }

  @Test
  void findsEachKindOfMemberThatLacksAComment(@TempDir Path folder) throws IOException {
    String source =
        """
        /** A type. @param kept a component */
        public record A(int kept, int component) {
          public static int field;
          static int hidden;
          public A {}
          public void method() {}
          /** A method. */ public void documented() {}
          @Override public String toString() { return ""; }
          public interface B { void implicit(); private void helper() {} }
          /** A type. */ public enum C { CONSTANT }
          record Hidden(int component) {}
        }
        """;
    assertThat(undocumented(List.of(Files.writeString(folder.resolve("A.java"), source))))
        .containsExactly(
            "A.component",
            "A.field",
            "A.<init>",
            "A.method",
            "A.B",
            "A.B.implicit",
            "A.C.CONSTANT");
  }

  private static List<String> undocumented(List<Path> files) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, manager, null, null, null, manager.getJavaFileObjectsFromPaths(files));
      List<String> missing = new ArrayList<>();
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          visit(DocTrees.instance(task), new TreePath(new TreePath(unit), type), "", missing);
        }
      }
      return missing;
    }
  }

  private static void visit(DocTrees trees, TreePath path, String prefix, List<String> missing) {
    Tree tree = path.getLeaf();
    Tree owner = path.getParentPath().getLeaf();
    boolean bare = comment(trees, path).isBlank();
    if (tree instanceof ClassTree type && isPublic(type.getModifiers(), owner)) {
      String name = prefix + type.getSimpleName();
      addIf(bare, name, missing);
      type.getMembers()
          .forEach(each -> visit(trees, new TreePath(path, each), name + ".", missing));
    } else if (tree instanceof MethodTree method && isPublic(method.getModifiers(), owner)) {
      addIf(bare && !overrides(method), prefix + method.getName(), missing);
    } else if (tree instanceof VariableTree field && isComponent(field, owner)) {
      Pattern tag = Pattern.compile("@param\\s+" + field.getName() + "\\s+[^@\\s]");
      boolean tagged = tag.matcher(comment(trees, path.getParentPath())).find();
      addIf(!tagged, prefix + field.getName(), missing);
    } else if (tree instanceof VariableTree field && isPublic(field.getModifiers(), owner)) {
      addIf(bare, prefix + field.getName(), missing);
    }
  }

  private static String comment(DocTrees trees, TreePath path) {
    return Objects.requireNonNullElse(trees.getDocComment(path), "");
  }

  private static boolean isPublic(ModifiersTree modifiers, Tree owner) {
    return owner.getKind() == Tree.Kind.INTERFACE
        ? !modifiers.getFlags().contains(Modifier.PRIVATE)
        : modifiers.getFlags().contains(Modifier.PUBLIC);
  }

  private static boolean isComponent(VariableTree field, Tree owner) {
    return owner.getKind() == Tree.Kind.RECORD
        && !field.getModifiers().getFlags().contains(Modifier.STATIC);
  }

  private static boolean overrides(MethodTree method) {
    return method.getModifiers().getAnnotations().stream()
        .anyMatch(annotation -> annotation.getAnnotationType().toString().equals("Override"));
  }

  private static void addIf(boolean lacking, String name, List<String> missing) {
    if (lacking) {
      missing.add(name);
    }
  }
}
