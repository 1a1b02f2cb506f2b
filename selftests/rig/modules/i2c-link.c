// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C adapter for tests, whose bus is a process.
 *
 * Each open of one of the devices below adds an adapter named "i2c-link PID",
 * which lasts until the file is closed. Its messages are read from the file,
 * and what became of them is written back.
 */
#include <linux/fs.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#include "i2c_link.h"

#define BUS_HZ		100000
#define ANSWER_TIMEOUT	(10 * HZ)

static bool like_cp2112;
module_param(like_cp2112, bool, 0644);
MODULE_PARM_DESC(like_cp2112, "Report a NAK as a timeout; set it before the adapter is made");

struct link_device {
	struct miscdevice misc;
	const struct i2c_algorithm *algorithm;
	const char *of_path;
};

enum link_state {
	LINK_IDLE,
	LINK_POSTED,
	LINK_TAKEN,
	LINK_ANSWERED,
	LINK_CLOSED,
};

struct link {
	struct i2c_adapter adapter;
	struct work_struct add_work;
	bool added;
	u64 done_ns;
	wait_queue_head_t changed;
	struct mutex lock;	/* guards what follows */
	enum link_state state;
	struct moemu_i2c_message message;
	struct moemu_i2c_verdict verdict;
};

static void link_enter(struct link *link, enum link_state state)
{
	lockdep_assert_held(&link->lock);
	if (link->state != LINK_CLOSED)
		WRITE_ONCE(link->state, state);
	wake_up_all(&link->changed);
}

/* Returns the time of the stop condition. */
static ktime_t link_post(struct link *link, const struct i2c_msg *msg)
{
	struct moemu_i2c_message *message = &link->message;
	/* Start, stop, and nine clocks each for the address and the data. */
	unsigned int bits = 2 + 9 * (1 + msg->len);

	message->seq++;
	message->start_ns = ktime_get_ns();
	message->end_ns = message->start_ns + bits * (NSEC_PER_SEC / BUS_HZ);
	message->prev_done_ns = link->done_ns;
	message->bus_hz = BUS_HZ;
	message->addr = msg->addr;
	message->read = !!(msg->flags & I2C_M_RD);
	message->len = msg->len;
	if (!message->read)
		memcpy(message->data, msg->buf, msg->len);
	link_enter(link, LINK_POSTED);

	return ns_to_ktime(message->end_ns);
}

static int link_result(struct link *link, struct i2c_msg *msg)
{
	if (link->state == LINK_CLOSED)
		return -ENXIO;
	if (link->state != LINK_ANSWERED)
		return -ETIMEDOUT;

	switch (link->verdict.status) {
	case MOEMU_I2C_ACK:
		if (msg->flags & I2C_M_RD)
			memcpy(msg->buf, link->verdict.data, msg->len);
		return 0;
	case MOEMU_I2C_ADDR_NAK:
		return like_cp2112 ? -ETIMEDOUT : -ENXIO;
	case MOEMU_I2C_DATA_NAK:
		return like_cp2112 ? -ETIMEDOUT : -EREMOTEIO;
	default:
		return -ETIMEDOUT;
	}
}

static int link_carry(struct link *link, struct i2c_msg *msg)
{
	ktime_t stop;
	int ret;

	if (msg->len > MOEMU_I2C_DATA_MAX)
		return -EOPNOTSUPP;

	mutex_lock(&link->lock);
	stop = link_post(link, msg);
	mutex_unlock(&link->lock);

	wait_event_timeout(link->changed, READ_ONCE(link->state) >= LINK_ANSWERED,
			   ANSWER_TIMEOUT);

	mutex_lock(&link->lock);
	ret = link_result(link, msg);
	link_enter(link, LINK_IDLE);
	mutex_unlock(&link->lock);

	while (ktime_before(ktime_get(), stop)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&stop, HRTIMER_MODE_ABS);
	}
	link->done_ns = ktime_get_ns();

	return ret;
}

static int link_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret;

	for (i = 0; i < count; i++) {
		ret = link_carry(i2c_get_adapdata(adapter), &msgs[i]);
		if (ret)
			return ret;
	}

	return count;
}

static int link_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			   char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	bool read = read_write == I2C_SMBUS_READ;
	struct i2c_msg msg = {
		.addr = addr,
		.flags = read ? I2C_M_RD : 0,
		.len = 1,
	};

	if (size != I2C_SMBUS_BYTE)
		return -EOPNOTSUPP;
	msg.buf = read ? &data->byte : &command;

	return link_carry(i2c_get_adapdata(adapter), &msg);
}

static u32 link_functionality(struct i2c_adapter *adapter)
{
	if (adapter->algo->smbus_xfer)
		return I2C_FUNC_SMBUS_BYTE;

	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm plain_algorithm = {
	.master_xfer = link_xfer,
	.functionality = link_functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = link_smbus_xfer,
	.functionality = link_functionality,
};

/* Not done in open(): children in the device tree probe at once, and need answers. */
static void link_add_adapter(struct work_struct *work)
{
	struct link *link = container_of(work, struct link, add_work);

	link->added = !i2c_add_adapter(&link->adapter);
}

static int link_open(struct inode *inode, struct file *file)
{
	struct link_device *device = container_of(file->private_data, struct link_device, misc);
	struct device_node *node = NULL;
	struct link *link;

	if (device->of_path) {
		node = of_find_node_by_path(device->of_path);
		if (!node)
			return -ENODEV;
	}

	link = kzalloc(sizeof(*link), GFP_KERNEL);
	if (!link) {
		of_node_put(node);
		return -ENOMEM;
	}

	mutex_init(&link->lock);
	init_waitqueue_head(&link->changed);
	INIT_WORK(&link->add_work, link_add_adapter);
	link->adapter.owner = THIS_MODULE;
	link->adapter.algo = device->algorithm;
	/* A dead bus times out at once here, which only so short a limit makes a real timeout. */
	link->adapter.timeout = like_cp2112 ? ANSWER_TIMEOUT : 1;
	link->adapter.dev.of_node = node;
	link->adapter.dev.fwnode = of_fwnode_handle(node);
	snprintf(link->adapter.name, sizeof(link->adapter.name), "i2c-link %d", current->tgid);
	i2c_set_adapdata(&link->adapter, link);

	file->private_data = link;
	queue_work(system_long_wq, &link->add_work);

	return stream_open(inode, file);
}

static int link_release(struct inode *inode, struct file *file)
{
	struct link *link = file->private_data;
	struct device_node *node = link->adapter.dev.of_node;

	mutex_lock(&link->lock);
	link_enter(link, LINK_CLOSED);
	mutex_unlock(&link->lock);

	flush_work(&link->add_work);
	if (link->added)
		i2c_del_adapter(&link->adapter);
	of_node_put(node);
	kfree(link);

	return 0;
}

static bool link_take(struct link *link, struct moemu_i2c_message *message)
{
	bool posted;

	mutex_lock(&link->lock);
	posted = link->state == LINK_POSTED;
	if (posted) {
		*message = link->message;
		WRITE_ONCE(link->state, LINK_TAKEN);
	}
	mutex_unlock(&link->lock);

	return posted;
}

static ssize_t link_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct link *link = file->private_data;
	struct moemu_i2c_message message;

	if (count < sizeof(message))
		return -EINVAL;

	while (!link_take(link, &message)) {
		if (file->f_flags & O_NONBLOCK)
			return -EAGAIN;
		if (wait_event_interruptible(link->changed, READ_ONCE(link->state) == LINK_POSTED))
			return -ERESTARTSYS;
	}

	return copy_to_user(buf, &message, sizeof(message)) ? -EFAULT : sizeof(message);
}

static ssize_t link_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct link *link = file->private_data;
	struct moemu_i2c_verdict verdict;

	if (count != sizeof(verdict))
		return -EINVAL;
	if (copy_from_user(&verdict, buf, sizeof(verdict)))
		return -EFAULT;

	/* A verdict on a message that has timed out is dropped. */
	mutex_lock(&link->lock);
	if (link->state == LINK_TAKEN && verdict.seq == link->message.seq) {
		link->verdict = verdict;
		link_enter(link, LINK_ANSWERED);
	}
	mutex_unlock(&link->lock);

	return count;
}

static __poll_t link_poll(struct file *file, poll_table *wait)
{
	struct link *link = file->private_data;

	poll_wait(file, &link->changed, wait);

	return READ_ONCE(link->state) == LINK_POSTED ? EPOLLIN | EPOLLOUT : EPOLLOUT;
}

static const struct file_operations link_fops = {
	.owner = THIS_MODULE,
	.open = link_open,
	.release = link_release,
	.read = link_read,
	.write = link_write,
	.poll = link_poll,
};

static struct link_device link_devices[] = {
	{ { .name = "i2c-link" }, &plain_algorithm },
	{ { .name = "i2c-link-smbus" }, &smbus_algorithm },
	{ { .name = "i2c-link-panel" }, &plain_algorithm, "/i2c-panel" },
	{ { .name = "i2c-link-keypad" }, &plain_algorithm, "/i2c-keypad" },
};

static void link_deregister(unsigned int count)
{
	while (count--)
		misc_deregister(&link_devices[count].misc);
}

static int __init link_init(void)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(link_devices); i++) {
		link_devices[i].misc.minor = MISC_DYNAMIC_MINOR;
		link_devices[i].misc.fops = &link_fops;
		ret = misc_register(&link_devices[i].misc);
		if (ret) {
			link_deregister(i);
			return ret;
		}
	}

	return 0;
}
module_init(link_init);

static void __exit link_exit(void)
{
	link_deregister(ARRAY_SIZE(link_devices));
}
module_exit(link_exit);

MODULE_DESCRIPTION("I2C adapter whose bus is a process, for tests");
MODULE_LICENSE("GPL");
