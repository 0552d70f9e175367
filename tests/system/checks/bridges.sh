# shellcheck shell=bash disable=SC2154
# MQTT and HTTP writes under their units, with secrets that only root can read.

published() { mosquitto_sub -h 127.0.0.1 -u me -P sesame -C 1 -W 5 -t "$1" | grep -x "$2"; }

bridges_mqtt() {
	off lcdmux-mqtt.service
	install -o mosquitto -m 600 /dev/null /etc/mosquitto/users
	mosquitto_passwd -b /etc/mosquitto/users me sesame
	printf 'listener 1883 127.0.0.1\npassword_file /etc/mosquitto/users\n' >/etc/mosquitto/conf.d/test.conf
	install -m 600 <(echo sesame) /etc/lcdmux/mqtt.password
	cp /etc/lcdmux/mqtt.conf /root/mqtt.conf
	printf '[mqtt]\nbroker = 127.0.0.1\nprefix = lcd\nuser = me\npassword_file = mqtt.password\n' \
		>/etc/lcdmux/mqtt.conf
	systemctl start lcdmux-mqtt.service
	systemctl start mosquitto.service
	soon published lcd/status online
	mosquitto_pub -h 127.0.0.1 -u me -P sesame -t lcd/notify -m '{"text": "By MQTT", "ttl": 60}'
	soon glass_has 'By MQTT'
	lcdmuxctl clear 'notification (mqtt)'
	sed -i 's/^prefix = lcd$/prefix = moved/' /etc/lcdmux/mqtt.conf
	systemctl reload lcdmux-mqtt.service
	soon published moved/status online
	systemctl stop lcdmux-mqtt.service
	is Result success lcdmux-mqtt.service
	soon published moved/status offline
	systemctl stop mosquitto.service
	mv /root/mqtt.conf /etc/lcdmux
	rm /etc/lcdmux/mqtt.password
	systemd-analyze security --threshold=20 lcdmux-mqtt.service
}

takes_writes() {
	local more=/etc/systemd/system/lcdmux-web.service.d

	install -m 600 <(echo open-sesame) /etc/lcdmux/web.token
	mkdir -p $more
	printf '[Service]\nEnvironment="OPTIONS=--token-file web.token"\n' >$more/token.conf
	systemctl daemon-reload
	systemctl restart lcdmux-web.service
	soon curl -f -u :open-sesame -d 'By HTTP' '127.0.0.1:13680/screens/web?priority=input'
	soon glass_has 'By HTTP'
	curl -f -u :open-sesame -X DELETE 127.0.0.1:13680/screens/web
	rm -r $more /etc/lcdmux/web.token
	systemctl daemon-reload
	systemctl restart lcdmux-web.service
	soon web_is_up
}
