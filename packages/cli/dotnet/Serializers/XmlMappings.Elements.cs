namespace Polywire.Describe;

// The elements and the text of a member, and the items of a list.
public sealed partial class XmlMappings
{
    private Shape ContentShape(Type type, object member, string? ambient, Options xml)
    {
        var elements = member.Get("Elements").Items().ToList();
        var text = member.Get("Text");
        var isWrapped = text is null && elements is [var only] && KindOf(only.Get("Mapping")!) == "Array" && TypeOf(only.Get("Mapping")!) == type;
        var isList = IsList(member) && !isWrapped && !(type == typeof(byte[]) && KindOf((text ?? elements[0]).Get("Mapping")!) == "Primitive");
        var held = isList ? type.ItemType()! : type;
        Shape Whole(Shape value) => (isList ? Shape.Sequence(type, value with { Nullable = value.Nullable && elements is [var one] && one.Is("IsNullable") }) : value).As(type);

        xml["text"] = text is not null;
        if (elements.Any(element => element.Is("Any")))
        {
            // Beside elements of any name, those that are listed pass through too.
            xml["any"] = true;
            return Whole(text is not null ? Shape.Tree : elements.All(element => element.Is("Any")) ? new("xmlElement") : Shape.Opaque(held));
        }
        if (text is not null && elements.Count == 0 && !isList) return ShapeOf(type, text.Get("Mapping")!, ambient, xml);

        xml["wrapper"] = isList && text is null ? Options.False : null;
        if (text is not null || elements.Count > 1) return Whole(Choice(held, elements, ambient, text is not null, member.Get("ChoiceIdentifier") is not null));

        var element = elements[0];
        var space = element.Text("Namespace");
        var isUnqualified = element.Text("Form") == "Unqualified";
        xml["name"] = element.Text("Name");
        xml["namespace"] = isUnqualified ? null : Unless(Unless(space, ambient), Ambient);
        xml["qualified"] = isUnqualified ? Options.False : null;
        xml["nillable"] = element.Is("IsNullable") && !isList;
        return Whole(ShapeOf(Narrowed(held, element), element.Get("Mapping")!, isUnqualified ? ambient : space, xml));
    }

    private Shape ItemShape(Type type, object list, string? ambient, Options xml)
    {
        var elements = list.Get("Elements").Items().ToList();
        if (elements is not [var element]) return Choice(type, elements, ambient, false, false);
        xml["item"] = ElementName(element, ambient);
        var inner = new Options();
        var shape = ShapeOf(Narrowed(type, element), element.Get("Mapping")!, ambient, inner);
        return shape.With("xml", inner);
    }

    /// <summary>Elements that tell the type of their value, or with <paramref name="isNamed"/> only their own name.</summary>
    private Shape Choice(Type declared, List<object> elements, string? ambient, bool hasText, bool isNamed)
    {
        var branches = elements.Select(element =>
        {
            var (mapping, inner) = (element.Get("Mapping")!, new Options());
            var shape = ShapeOf(TypeOf(mapping), mapping, element.Text("Namespace"), inner);
            return shape.With("xml", inner) with { Nullable = false, Element = ElementName(element, ambient) };
        });
        return new Shape(isNamed ? "namedChoice" : "choice") { Parts = [.. hasText ? [Shape.Scalar("string")] : Array.Empty<Shape>(), .. branches] }.As(declared);
    }

    /// <summary>An attribute may give an element a type other than its member's.</summary>
    private static Type Narrowed(Type declared, object element) =>
        TypeOf(element.Get("Mapping")!) is var type && type.Unwrapped() != declared.Unwrapped() ? type : declared;

    private static object ElementName(object element, string? ambient)
    {
        var space = element.Text("Form") == "Unqualified" ? "" : Unless(Unless(element.Text("Namespace"), ambient), Ambient);
        return space is null ? element.Text("Name")! : new Options { ["name"] = element.Text("Name"), ["namespace"] = space };
    }
}
