using MongoDB.Bson.Serialization;
using MongoDB.Bson.Serialization.Attributes;
using MongoDB.Bson.Serialization.Conventions;

namespace BsonCases;

public interface IPet;

[BsonDiscriminator(RootClass = true), BsonKnownTypes(typeof(Cat), typeof(Lion))]
public class Animal
{
    public string Name { get; set; } = "";
}

public abstract class Cat : Animal;

[BsonDiscriminator("lion")]
public class Lion : Cat, IPet
{
    public bool Mane { get; set; }
}

public class Zoo
{
    public List<Animal> Animals { get; set; } = [];
    public Lion King { get; set; } = null!;
    public IPet Pet { get; set; } = null!;
    public Dictionary<string, Animal?> ByCage { get; set; } = [];
}

[BsonDiscriminator(Required = true)]
public class Receipt
{
    public int Total { get; set; }
}

public abstract class Parcel;

public class Box<T> : Parcel
{
    public T Content { get; set; } = default!;
}

public abstract class Unit
{
    public string Kind { get; set; } = "";
}

public class Retail : Unit
{
    public int Tills { get; set; }
}

public class Depot : Unit
{
    public int Docks { get; set; }
}

[BsonKnownTypes(typeof(Click))]
public abstract class Signal;

public class Click : Signal
{
    public int X { get; set; }
}

internal static class MongoBsonSubtypes
{
    private static readonly MongoBsonPeer Peer = new(
        typeof(Box<int>), typeof(Box<Receipt>), typeof(Box<List<string>>), typeof(Box<Dictionary<string, byte[]>>));

    [Cases]
    private static IEnumerable<Case> Subtypes()
    {
        BsonSerializer.RegisterDiscriminatorConvention(typeof(Unit), new KindConvention());
        BsonSerializer.RegisterDiscriminatorConvention(typeof(Signal), new ScalarDiscriminatorConvention("type"));
        return
        [
            Peer.Case("hierarchy", new Zoo
            {
                Animals = [new Animal { Name = "Ant" }, new Lion { Name = "Leo", Mane = true }],
                King = new Lion { Name = "Rex" },
                Pet = new Lion { Name = "Tom" },
                ByCage = { ["2"] = new Lion { Name = "Ida" }, ["1"] = null },
            }),
            Peer.Case<Animal>("hierarchy-root", new Lion { Name = "Leo" }),
            Peer.Case("required-discriminator", new Receipt { Total = 3 }),
            Peer.Case("generic-subtypes", new Box<List<Parcel>>
            {
                Content =
                [
                    new Box<int> { Content = 1 },
                    new Box<Receipt> { Content = new() { Total = 2 } },
                    new Box<List<string>> { Content = ["a"] },
                    new Box<Dictionary<string, byte[]>> { Content = [] },
                ],
            }),
            Peer.Case<Signal>("discriminator-name", new Click { X = 4 }),
            Peer.Case("member-discriminator", new Box<List<Unit>>
            {
                Content = [new Retail { Kind = "Retail", Tills = 2 }, new Depot { Kind = "Depot", Docks = 9 }],
            }),
        ];
    }

    /// <summary>Chooses the class by its member <c>Kind</c>, and writes no mark beside that member.</summary>
    private sealed class KindConvention : IDiscriminatorConvention
    {
        public string ElementName => "_t";

        public MongoDB.Bson.BsonValue? GetDiscriminator(Type nominalType, Type actualType) => null;

        public Type GetActualType(MongoDB.Bson.IO.IBsonReader reader, Type nominalType)
        {
            var start = reader.GetBookmark();
            var kind = BsonSerializer.Deserialize<MongoDB.Bson.BsonDocument>(reader)[nameof(Unit.Kind)].AsString;
            reader.ReturnToBookmark(start);
            return kind == nameof(Retail) ? typeof(Retail) : typeof(Depot);
        }
    }
}
