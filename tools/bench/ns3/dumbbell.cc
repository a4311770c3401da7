// The network of dumbbell.cue in ns-3. It takes a congestion control, such as TcpBbr, the number of flows
// and the seconds to simulate, and prints the segments that were delivered, as one flow's counter.
#include <iostream>
#include <string>
#include <vector>

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/traffic-control-helper.h"

using namespace ns3;

const int segment = 1448, port = 5000;

// join returns the address of b.
Ipv4Address join(Ptr<Node> a, Ptr<Node> b, const char* rate, const char* delay, const char* queue) {
  static Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
  PointToPointHelper link;
  link.SetDeviceAttribute("DataRate", StringValue(rate));
  link.SetChannelAttribute("Delay", StringValue(delay));
  link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue(queue));
  NetDeviceContainer devices = link.Install(a, b);
  Ipv4Address far = addresses.Assign(devices).GetAddress(1);
  addresses.NewNetwork();
  TrafficControlHelper().Uninstall(devices);  // or FQ-CoDel would stand before the queue
  return far;
}

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  const int flows = std::stoi(argv[2]);
  Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue(std::string("ns3::") + argv[1]));
  Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(segment));
  Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(1 << 20));
  Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(1 << 20));

  NodeContainer routers(2), senders(flows), receivers(flows);
  InternetStackHelper().InstallAll();
  join(routers.Get(0), routers.Get(1), "20Mbps", "18ms", "100p");
  std::vector<Ptr<PacketSink>> sinks;
  for (int i = 0; i < flows; i++) {
    join(routers.Get(0), senders.Get(i), "100Mbps", "1ms", "1000p");
    InetSocketAddress to(join(routers.Get(1), receivers.Get(i), "100Mbps", "1ms", "1000p"), port);
    BulkSendHelper source("ns3::TcpSocketFactory", to);
    source.SetAttribute("SendSize", UintegerValue(segment));
    source.Install(senders.Get(i)).Start(MilliSeconds(100 * i));
    sinks.push_back(DynamicCast<PacketSink>(PacketSinkHelper("ns3::TcpSocketFactory", to).Install(receivers.Get(i)).Get(0)));
  }
  Ipv4GlobalRoutingHelper::PopulateRoutingTables();

  Simulator::Stop(Seconds(std::stod(argv[3])));
  Simulator::Run();
  uint64_t bytes = 0;
  for (auto& sink : sinks) bytes += sink->GetTotalRx();
  std::cout << R"({"flows": [{"last_ack": )" << bytes / segment << "}]}\n";
  Simulator::Destroy();
}
