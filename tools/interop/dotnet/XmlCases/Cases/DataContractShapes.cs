#nullable disable
using System.Runtime.Serialization;
using XmlCases;

namespace Contracts;

internal static class DataContractShapes
{
    [Cases]
    private static IEnumerable<Case> Contracts()
    {
        var peer = new DataContractPeer();
        yield return peer.Case<Animal>("namespaces-and-order", new Dog { Name = "Rex", Age = 3, b = 1, Z = 2, Last = 4, First = 5, Owner = new() { Name = "Ada" } });
        yield return peer.Case("root-scalar", Guid.Empty);
        yield return peer.Case<Person>("root-null", null);
        yield return peer.Case("root-list", new List<Person> { new() { Name = "Ada" }, null });
        yield return peer.Case("root-nullable-enums", new List<Size?> { Size.Large, null });
        yield return peer.Case("dictionary", new Dictionary<Size, List<Person>> { [Size.Small] = [new() { Name = "Ada" }], [Size.Large] = null });
        yield return peer.Case("named-collections", new Box<Phones> { Value = new() { ["home"] = ["1"] } });
        yield return peer.Case("generic", new Box<Box<Person>> { Value = new() { Value = new() { Name = "Ada" } } });
        yield return peer.Case("generic-primitive", new Box<DateTimeOffset?> { Value = DateTimeOffset.UnixEpoch });
        yield return peer.Case("generic-pattern", new Pair<int, Person> { First = 1 });
        yield return peer.Case("generic-nested", new Outer.Inner<int> { Value = 1 });
        yield return peer.Case("tuple", (1, "a", new Person()));
        yield return peer.Case("backing-field", new Legacy { Name = "Ada" });
        yield return peer.Case("object-members", new Bag
        {
            Choices = ["a", 1, new Person { Name = "Bo" }],
            Values = [1, "a", 1.5, true, 5L, 1.50m, new byte[] { 1 }, DateTime.UnixEpoch, TimeSpan.FromHours(1), DateTimeOffset.UnixEpoch, null,
                new List<object> { 2 }, new Dictionary<string, object> { ["k"] = "v" }],
        });

        var stack = new Stack<string>();
        stack.Push("bottom");
        stack.Push("top");
        yield return peer.Case("stack-with-spare-room", stack);
    }

    [Cases]
    private static IEnumerable<Case> References()
    {
        var link = new Link { Name = "a" };
        link.Next = new() { Name = "b", Next = link };
        yield return new DataContractPeer().Case("is-reference", link);

        var person = new Person { Name = "Ada" };
        List<Person> people = [person, person];
        yield return new DataContractPeer(new() { PreserveObjectReferences = true }).Case("preserve-references", new Graph
        {
            A = people, B = people, ByName = new() { [person.Name] = person }, Choice = person, Text = person.Name,
        });
    }

    /// <summary>Polywire writes these with forms of its own, which DataContractSerializer must still read.</summary>
    [Cases]
    private static IEnumerable<Case> OwnForms() => [new DataContractPeer().Case("own-version", new Person { Name = "Ada" })];
}

public enum Size { Small, Large }
[DataContract] public class Person { [DataMember] public string Name; }
[DataContract] public class Box<T> { [DataMember] public T Value; }
[DataContract(Name = "Pair_{0}_{1}_{#}")] public class Pair<TA, TB> { [DataMember] public TA First; [DataMember] public TB Second; }
public static class Outer { [DataContract] public class Inner<T> { [DataMember] public T Value; } }
[Serializable] public class Legacy { public string Name { get; set; } }
[DataContract(IsReference = true)] public class Link { [DataMember] public string Name; [DataMember] public Link Next; }

[DataContract(Name = "animal", Namespace = "urn:zoo"), KnownType(typeof(Dog))]
public abstract class Animal { [DataMember(Name = "name")] public string Name; [DataMember] public int Age; }

[DataContract(Namespace = "urn:dogs")]
public class Dog : Animal
{
    [DataMember(Order = 2)] public int Last;
    [DataMember(Order = 0)] public int First;
    [DataMember] public int b;
    [DataMember] public int Z;
    [DataMember] public Person Owner;
    [DataMember(EmitDefaultValue = false)] public string Nickname;
}

[CollectionDataContract(ItemName = "Number")] public class Numbers : List<string>;
[CollectionDataContract(Namespace = "urn:phones", ItemName = "Phone", KeyName = "Kind", ValueName = "Numbers")]
public class Phones : Dictionary<string, Numbers>;

[DataContract, KnownType(typeof(Person)), KnownType(typeof(DateTimeOffset)), KnownType(typeof(List<object>)), KnownType(typeof(Dictionary<string, object>))]
public class Bag { [DataMember] public List<object> Choices; [DataMember] public List<object> Values; }

[DataContract]
public class Graph
{
    [DataMember] public List<Person> A;
    [DataMember] public List<Person> B;
    [DataMember] public Dictionary<string, Person> ByName;
    [DataMember] public object Choice;
    [DataMember] public string Text;
}
