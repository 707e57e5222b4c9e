package dev.forerun.cli.release;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program can rely on in some types, one fact a line, so that a break is a missing line. */
public final class Signatures {
  private static final String MUST_IMPLEMENT = ": must implement ";

  private Signatures() {}

  /** Prints the listing of the classes named, for a release to commit. */
  public static void main(String[] names) {
    of(Stream.of(names).<Class<?>>map(Signatures::load).toList()).forEach(System.out::println);
  }

  static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Signatures.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(e);
    }
  }

  static SortedSet<String> of(Collection<Class<?>> types) {
    SortedSet<String> lines = new TreeSet<>();
    for (Class<?> type : types) {
      if (isVisible(type)) {
        facts(type).forEach(fact -> lines.add(brief(type.getName() + ": " + fact)));
      }
    }
    return lines;
  }

  /** What was promised and is gone, and what a released type's implementors would have to add. */
  static List<String> breaks(Collection<String> released, Set<String> current) {
    Set<String> types = released.stream().map(Signatures::typeOf).collect(Collectors.toSet());
    return Stream.concat(
            released.stream()
                .filter(line -> !line.contains(MUST_IMPLEMENT) && !current.contains(line))
                .map(line -> "gone: " + line),
            current.stream()
                .filter(line -> line.contains(MUST_IMPLEMENT) && types.contains(typeOf(line)))
                .filter(line -> !released.contains(line))
                .map(line -> "new: " + line))
        .toList();
  }

  private static String typeOf(String line) {
    return line.substring(0, line.indexOf(':'));
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && !(type.getPackageName() + ".").contains(".internal.")
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static List<String> facts(Class<?> type) {
    List<String> facts = new ArrayList<>();
    facts.add(
        (type.isInterface() ? "interface" : "class")
            + (type.getTypeParameters().length == 0 ? "" : list(type.getTypeParameters())));
    boolean extensible = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    if (extensible) {
      facts.add("can be extended");
    }
    if (!Modifier.isAbstract(type.getModifiers())) {
      facts.add("is concrete");
    }
    supertypes(type)
        .filter(parent -> parent != Object.class)
        .forEach(p -> facts.add("is a " + p.getTypeName()));
    Stream.<Member[]>of(
            type.getMethods(),
            type.getDeclaredMethods(),
            type.getDeclaredConstructors(),
            type.getDeclaredFields())
        .flatMap(Arrays::stream)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> member.getDeclaringClass().getName().startsWith("dev.forerun."))
        .filter(member -> !Set.of("equals", "hashCode", "toString").contains(member.getName()))
        .forEach(member -> addFacts(member, extensible, facts));
    return facts;
  }

  private static Stream<Type> supertypes(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.of(
            Stream.ofNullable(type.getGenericSuperclass()),
            Stream.of(type.getGenericInterfaces()),
            parents
                .filter(parent -> parent.getName().startsWith("dev.forerun."))
                .flatMap(Signatures::supertypes))
        .flatMap(stream -> stream);
  }

  private static void addFacts(Member member, boolean extensible, List<String> facts) {
    int modifiers = member.getModifiers();
    String access = Modifier.toString(modifiers & (Modifier.PROTECTED | Modifier.STATIC));
    facts.add((access + " " + signature(member)).strip());
    if (extensible && member instanceof Method) {
      if (Modifier.isAbstract(modifiers)) {
        facts.add(MUST_IMPLEMENT.substring(2) + signature(member));
      } else if (!Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
        facts.add("may override " + signature(member));
      }
    }
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return field.getGenericType().getTypeName() + " " + field.getName();
    }
    Executable code = (Executable) member;
    return (code instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + method.getName()
            : "new")
        + list(code.getGenericParameterTypes())
        + (code.isVarArgs() ? "..." : "")
        + (code.getExceptionTypes().length == 0 ? "" : " throws " + list(code.getExceptionTypes()));
  }

  private static String list(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String brief(String line) {
    return line.replace("dev.forerun.", "").replace("java.lang.", "").replace("java.util.", "");
  }
}
