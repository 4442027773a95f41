using ProtoBuf;
using Shop;

namespace ProtobufCases;

[ProtoContract, ProtoInclude(2, typeof(Mammal)), ProtoInclude(4, typeof(Fish), DataFormat = DataFormat.Group)]
public class Animal
{
    [ProtoMember(1)] public string Name { get; set; } = "";
    [ProtoMember(3)] public Animal? Friend { get; set; }
}

[ProtoContract, ProtoInclude(2, typeof(Dog))]
public abstract class Mammal : Animal
{
    [ProtoMember(1)] public int Legs { get; set; }
}

[ProtoContract, ProtoInclude(1000, typeof(Puppy))]
public class Dog : Mammal;

[ProtoContract]
public class Puppy : Dog
{
    [ProtoMember(1)] public int Weeks { get; set; }
}

[ProtoContract]
public class Fish : Animal
{
    [ProtoMember(1)] public bool Salt { get; set; }
}

internal static class ProtobufNetSubtypes
{
    private static readonly ProtobufNetPeer Peer = new();

    [Cases]
    private static IEnumerable<Case> Subtypes() =>
    [
        Peer.Case<List<Animal>>("subtypes",
            [new() { Name = "a" }, new Dog(), new Puppy { Name = "p", Legs = 4, Weeks = 6, Friend = new Fish { Salt = true } }]),
        Peer.Case<Dog>("subtype-declared", new Puppy { Name = "p", Legs = 4, Weeks = 6 }),
        Peer.Case<IDelivery>("root-interface", new Pickup { Store = "s", Locker = 3 }),
    ];
}
