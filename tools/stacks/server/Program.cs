using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.OpenApi;
using Shop;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddProblemDetails();
builder.Services.AddEndpointsApiExplorer();
builder.Services.AddOpenApi("v1");
builder.Services.AddOpenApi("v1-3.0", options => options.OpenApiVersion = OpenApiSpecVersion.OpenApi3_0);
builder.Services.AddSwaggerGen(options =>
{
    options.UseOneOfForPolymorphism();
    options.UseAllOfForInheritance();
    options.SelectDiscriminatorNameUsing(type => Polymorphism(type)?.TypeDiscriminatorPropertyName);
    options.SelectDiscriminatorValueUsing(subtype => Tag(subtype, subtype.BaseType)?.ToString());

    static JsonPolymorphismOptions? Polymorphism(Type type) => JsonSerializerOptions.Web.GetTypeInfo(type).PolymorphismOptions;
    static object? Tag(Type subtype, Type? type) => type is null ? null
        : Polymorphism(type)?.DerivedTypes.FirstOrDefault(one => one.DerivedType == subtype).TypeDiscriminator ?? Tag(subtype, type.BaseType);
});
builder.Services.AddOpenApiDocument();
builder.Logging.ClearProviders();

var app = builder.Build();
app.MapOpenApi();
app.MapOpenApi("/openapi/{documentName}.yaml");
SwaggerBuilderExtensions.UseSwagger(app);
app.UseOpenApi(options => options.Path = "/nswag/{documentName}.json");

app.MapGet("/orders", () => new Page<Order>(Samples.Orders(), 3));
app.MapGet("/orders/{id}", Results<Ok<Order>, ProblemHttpResult> (long id) =>
    Samples.Orders().Find(order => order.Id == id) is { } order
        ? TypedResults.Ok(order)
        : TypedResults.Problem($"There is no order {id}", statusCode: 404, extensions: [new("orderId", id)]))
    .ProducesProblem(404);
app.MapPost("/orders", (Order order) => order).ProducesValidationProblem();

await app.StartAsync();
Console.WriteLine(app.Urls.Single());
await app.WaitForShutdownAsync();
