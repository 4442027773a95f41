using System.Net;
using System.ServiceModel.Channels;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.OpenApi;
using ProtoBuf.Grpc.Server;
using Shop;
using Shop.Billing;
using SoapCore;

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
builder.Services.AddSignalR(options => options.MaximumParallelInvocationsPerClient = 2).AddMessagePackProtocol();
builder.Services.AddCodeFirstGrpc();
builder.Services.AddSoapCore().AddSingleton<ISoapInvoices, SoapInvoices>();
builder.WebHost.ConfigureKestrel(kestrel =>
{
    kestrel.Listen(IPAddress.Loopback, 0);
    // Without TLS nothing negotiates HTTP/2, so gRPC needs a port of its own.
    kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2);
});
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
app.MapPost("/orders", Results<Ok<Order>, ValidationProblem> (Order order) => order.Discount < 0
    ? TypedResults.ValidationProblem([new("discount", ["A discount cannot be negative."])])
    : TypedResults.Ok(order));

app.MapHub<InvoiceHub>("/hub", options => options.AllowStatefulReconnects = true);
app.MapGrpcService<GrpcInvoices>();
foreach (var (path, version) in new[] { ("/invoices.svc", MessageVersion.Soap11), ("/invoices12.svc", MessageVersion.Soap12WSAddressing10) })
    ((IApplicationBuilder)app).UseSoapEndpoint<ISoapInvoices>(path, new SoapEncoderOptions { MessageVersion = version });

await app.StartAsync();
Console.WriteLine(string.Join(' ', app.Urls));
await app.WaitForShutdownAsync();
